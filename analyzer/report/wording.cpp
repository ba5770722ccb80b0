#include "analyzer/report/wording.h"

#include <fmt/core.h>

#include <stdexcept>

#include "analyzer/text/printable.h"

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
  const bool is_solved = verdict.ground().name == engine::grounds::solver.name;
  const std::string_view reason = verdict.is_witnessed() ? if_witnessed
                                  : is_solved            ? if_solved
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

Statement can_return(const engine::Classification& found) {
  return state("Can it return anything?", found.satisfiable,
               "it gave a result on data built for it", "its parts contradict each other",
               Tone::error);
}

Statement can_stream(const engine::Classification& found) {
  Statement statement =
      state("Can results be streamed?", found.monotonic, "more data can take a result away",
            "it is proved that more data never takes a result away", Tone::note);
  const bool is_sorted = found.heading.form == Form::select && found.is_ordered;
  if (is_sorted && found.monotonic.answer() == Answer::yes &&
      found.under(Semantics::full_web).value() != Class::finite) {
    statement.answer = "only unsorted";
    statement.reason = "no row is ever taken back, but ORDER BY holds them all until the end";
    statement.tone = Tone::note;
  }
  return statement;
}

Statement will_finish(const engine::Classification& found, Semantics semantics) {
  const analysis::Computability& own = found.under(semantics);
  Statement statement{setting_of(semantics), "unknown",
                      std::string(own.ground != nullptr ? own.ground->text : ""), Tone::strong};
  if (own.value() == Class::unknown && !found.satisfiable.is_known()) {
    statement.reason = found.satisfiable.text();
  } else if (own.value() == Class::unknown && !found.monotonic.is_known()) {
    statement.reason = found.monotonic.text();
  } else if (own.value() == Class::finite) {
    statement.answer = "yes";
    statement.tone = Tone::good;
  } else if (own.value() != Class::unknown) {
    statement.answer = own.halts == analysis::Halts::never ? "no" : "not always";
    statement.tone = Tone::note;
  }
  return statement;
}

Statement will_find_everything(const engine::Classification& found,
                               analysis::Convention convention) {
  if (!found.complete) throw std::logic_error("completeness was not decided");
  const analysis::Verdict& verdict = found.complete->under(convention).verdict;
  const bool of_subjects = convention == analysis::Convention::subjects;
  Statement statement = state(of_subjects ? "with outgoing links only" : "with incoming links too",
                              verdict, "", "", Tone::note);
  if (verdict.answer() == Answer::no)
    statement.reason = found.shortfalls[static_cast<std::size_t>(convention)].trouble;
  return statement;
}

std::vector<Topic> topics_of(const engine::Classification& found) {
  std::vector<Topic> topics{{can_return(found)}, {can_stream(found)}, {{"Will it finish?"}}};
  if (found.on_data)
    topics.front().cases = {state("on your data", *found.on_data, "", "", Tone::error)};
  for (const Semantics semantics : {Semantics::match, Semantics::all, Semantics::full_web})
    topics.back().cases.push_back(will_finish(found, semantics));
  if (!found.complete) return topics;
  topics.push_back({{"Will traversal find every answer?"}});
  for (const analysis::Convention convention : analysis::every_convention) {
    topics.back().cases.push_back(will_find_everything(found, convention));
    if (topics.back().remedy.empty())
      topics.back().remedy = found.shortfalls[static_cast<std::size_t>(convention)].remedy;
  }
  return topics;
}

std::string at_a_glance(const engine::Classification& found, Style style) {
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
  for (const auto& [whole, cases, remedy] : topics_of(found)) {
    if (!whole.answer.empty()) add("  ", whole);
    if (whole.answer.empty()) out += fmt::format("  {}\n", whole.question);
    for (const Statement& each : cases) add("    ", each);
    if (!remedy.empty()) out += fmt::format("{:<30}{}\n", "    to mend it", printable(remedy));
  }
  return out;
}

}  // namespace sparqlens::report
