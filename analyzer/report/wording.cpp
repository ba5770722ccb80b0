#include "analyzer/report/wording.h"

#include <fmt/core.h>

#include <stdexcept>

#include "analyzer/algebra/modifiers.h"
#include "analyzer/analysis/grounds.h"
#include "analyzer/text/printable.h"
#include "rules/support/traversal.h"

namespace sparqlens::report {
namespace {

using analysis::Answer;
using analysis::Class;
using analysis::Semantics;

/// The grounds `witness` and `solver` serve every property, so they need words for this one.
Statement state(std::string_view question, const analysis::Verdict& verdict,
                std::string_view if_witnessed, std::string_view if_solved, Tone if_no) {
  const Tone tone = !verdict.is_known()               ? Tone::strong
                    : verdict.answer() == Answer::yes ? Tone::good
                                                      : if_no;
  const bool is_solved = verdict.ground().name == analysis::grounds::solver.name;
  const std::string_view reason = verdict.witness() ? if_witnessed
                                  : is_solved       ? if_solved
                                                    : verdict.text();
  return {question, name_of(verdict.answer()), std::string(reason), tone};
}

std::string_view setting_of(Semantics semantics) {
  switch (semantics) {
    case Semantics::full_web: return "on the whole Web";
    case Semantics::all: return "following all links";
    case Semantics::match: return "following matching links";
    case Semantics::none: return "following no links";
    case Semantics::constant: break;
  }
  return "following fixed links";
}

}  // namespace

Statement can_return(const analysis::Analysis& analysis) {
  return state("Can it return anything?", analysis.satisfiable,
               "it gave a result on data built for it", "its parts contradict each other",
               Tone::error);
}

Statement can_stream(const Query& query, const analysis::Analysis& analysis) {
  Statement statement =
      state("Can results be streamed?", analysis.monotonic, "more data can take a result away",
            "it is proved that more data never takes a result away", Tone::note);
  const bool is_sorted = query.form == Form::select && modifiers_of(*query.root).order != nullptr;
  if (is_sorted && analysis.monotonic.answer() == Answer::yes &&
      analysis.under(Semantics::full_web).value() != Class::finite) {
    statement.answer = "only unsorted";
    statement.reason = "no row is ever taken back, but ORDER BY holds them all until the end";
    statement.tone = Tone::note;
  }
  return statement;
}

Statement will_finish(const analysis::Analysis& analysis, Semantics semantics) {
  const analysis::Computability& found = analysis.under(semantics);
  Statement statement{setting_of(semantics), "unknown",
                      std::string(found.ground != nullptr ? found.ground->text : ""), Tone::strong};
  if (found.value() == Class::unknown && !analysis.satisfiable.is_known()) {
    statement.reason = analysis.satisfiable.text();
  } else if (found.value() == Class::unknown && !analysis.monotonic.is_known()) {
    statement.reason = analysis.monotonic.text();
  } else if (found.value() == Class::finite) {
    statement.answer = "yes";
    statement.tone = Tone::good;
  } else if (found.value() != Class::unknown) {
    statement.answer = found.halts == analysis::Halts::never ? "no" : "not always";
    statement.tone = Tone::note;
  }
  return statement;
}

Statement will_find_everything(const Query& query, const analysis::Analysis& analysis,
                               analysis::Convention convention) {
  if (!analysis.complete) throw std::logic_error("completeness was not decided");
  const analysis::Verdict& verdict = analysis.complete->under(convention).verdict;
  const bool of_subjects = convention == analysis::Convention::subjects;
  Statement statement = state(of_subjects ? "with outgoing links only" : "with incoming links too",
                              verdict, "", "", Tone::note);
  if (verdict.answer() == Answer::no) {
    statement.reason = rules::traversal_trouble(query, verdict);
    statement.remedy = rules::traversal_remedy(*analysis.complete, convention);
  }
  return statement;
}

std::string at_a_glance(const Query& query, const analysis::Analysis& analysis, Style style) {
  std::string out;
  std::string last_reason;
  const auto add = [&](std::string_view indent, const Statement& statement) {
    out += fmt::format("{:<30}{}", std::string(indent) + std::string(statement.question),
                       style.paint(statement.tone, statement.answer));
    if (!statement.reason.empty()) {
      out += statement.reason == last_reason ? ", for the same reason"
                                             : ": " + printable(statement.reason);
    }
    out += '\n';
    last_reason = statement.reason;
  };
  add("  ", can_return(analysis));
  add("  ", can_stream(query, analysis));
  out += fmt::format("  {}\n", will_finish_question);
  for (const Semantics semantics : open_ended_semantics)
    add("    ", will_finish(analysis, semantics));
  if (!analysis.complete) return out;
  out += fmt::format("  {}\n", find_everything_question);
  std::string remedy;
  for (const analysis::Convention convention : analysis::every_convention) {
    const Statement statement = will_find_everything(query, analysis, convention);
    add("    ", statement);
    if (remedy.empty()) remedy = statement.remedy;
  }
  if (!remedy.empty()) out += fmt::format("{:<30}{}\n", "    to mend it", printable(remedy));
  return out;
}

}  // namespace sparqlens::report
