#include <fmt/core.h>

#include <stdexcept>

#include "analyzer/text/characters.h"
#include "rules/support/context.h"
#include "rules/support/traversal.h"

namespace sparqlens::rules {
namespace {

using analysis::Answer;
using analysis::Class;
using analysis::Semantics;

constexpr const char* unknown_help =
    "an unknown verdict fails a requirement; a higher --budget or a simpler query may decide it";

/// The form's keyword, which stands for the whole query.
Span keyword_of(const Context& context) {
  const Span query = context.query.span;
  const std::string_view source = context.source(query);
  std::uint32_t length = 0;
  while (length < source.size() && is_letter(source[length])) ++length;
  return {query.begin, query.begin + length};
}

void report_unknown(Context& context, const Requirement& requirement,
                    const analysis::Verdict& verdict) {
  Diagnostic& finding =
      context.report(unmet_requirement, keyword_of(context),
                     fmt::format("`{}` is required, but the verdict is unknown: {}",
                                 name_of(requirement), verdict.text()),
                     unknown_help);
  for (const Span span : verdict.spans())
    finding.related.push_back({span, "this stands in the way"});
}

void check_verdict(Context& context, const Requirement& requirement,
                   const analysis::Verdict& verdict) {
  if (verdict.answer() == Answer::yes) return;
  if (!verdict.is_known()) return report_unknown(context, requirement, verdict);
  const std::string name = name_of(requirement);
  const bool loses = requirement.kind == Requirement::Kind::monotonic;
  Diagnostic& finding = context.report(
      unmet_requirement, keyword_of(context),
      fmt::format("`{}` is required, but {}", name,
                  loses ? "more data can take a result away" : "no data gives a result"),
      "`sparqlens explain` shows why");
  for (const Span span : verdict.spans()) {
    finding.related.push_back({span, loses ? "this can lose a row" : "this rules out every row"});
  }
}

void check_class(Context& context, const Requirement& requirement) {
  const analysis::Computability& found = context.analysis.under(requirement.semantics);
  if (found.worst <= requirement.at_worst) return;
  std::string message = fmt::format("`{}` is required, but the class is {}", name_of(requirement),
                                    name_of(found.value()));
  if (found.ground != nullptr) message += fmt::format(": {}", found.ground->text);
  context.report(unmet_requirement, keyword_of(context), std::move(message),
                 found.value() == Class::unknown ? unknown_help : "`sparqlens explain` shows why");
}

void check_completeness(Context& context, const Requirement& requirement) {
  const std::optional<analysis::Reachability>& found = context.analysis.complete;
  if (!found) throw std::logic_error("completeness is required, but was not decided");
  const analysis::Verdict& verdict = found->under(requirement.convention).verdict;
  if (verdict.answer() == Answer::yes) return;
  if (!verdict.is_known()) return report_unknown(context, requirement, verdict);
  Diagnostic& finding = context.report(unmet_requirement, keyword_of(context),
                                       fmt::format("`{}` is required, but {}", name_of(requirement),
                                                   traversal_trouble(context.query, verdict)),
                                       traversal_remedy(*found, requirement.convention));
  for (const Span span : verdict.spans()) finding.related.push_back({span, "this has no anchor"});
}

void check_rows(Context& context, const Requirement& requirement) {
  const std::optional<analysis::Verdict>& verdict = context.analysis.on_data;
  const bool wants_rows = requirement.kind == Requirement::Kind::rows;
  if (verdict && verdict->answer() == (wants_rows ? Answer::yes : Answer::no)) return;
  if (verdict && !verdict->is_known()) return report_unknown(context, requirement, *verdict);
  Diagnostic& finding =
      context.report(unmet_requirement, keyword_of(context),
                     fmt::format("`{}` is required, but {}", name_of(requirement),
                                 !verdict     ? "no data is named"
                                 : wants_rows ? "the query finds nothing on the data"
                                              : "the query finds something on the data"),
                     !verdict     ? "name it with --data"
                     : wants_rows ? ""
                                  : "`sparqlens eval` shows what");
  if (!verdict) return;
  for (const Span span : verdict->spans()) finding.related.push_back({span, "this has no match"});
}

void check_unmet_requirement(Context& context) {
  for (const Requirement& requirement : context.options.requirements) {
    switch (requirement.kind) {
      case Requirement::Kind::satisfiable:
        check_verdict(context, requirement, context.analysis.satisfiable);
        break;
      case Requirement::Kind::monotonic:
        check_verdict(context, requirement, context.analysis.monotonic);
        break;
      case Requirement::Kind::computability: check_class(context, requirement); break;
      case Requirement::Kind::complete: check_completeness(context, requirement); break;
      case Requirement::Kind::rows:
      case Requirement::Kind::no_rows: check_rows(context, requirement); break;
    }
  }
}

}  // namespace

std::string name_of(const Requirement& requirement) {
  if (requirement.kind == Requirement::Kind::satisfiable) return "satisfiable";
  if (requirement.kind == Requirement::Kind::monotonic) return "monotonic";
  if (requirement.kind == Requirement::Kind::rows) return "rows";
  if (requirement.kind == Requirement::Kind::no_rows) return "no-rows";
  if (requirement.kind == Requirement::Kind::complete) {
    return fmt::format("complete={}", name_of(requirement.convention));
  }
  return fmt::format("{}={}", name_of(requirement.semantics), name_of(requirement.at_worst));
}

std::optional<Requirement> parse_requirement(std::string_view text) {
  std::vector<Requirement> known{{Requirement::Kind::satisfiable},
                                 {Requirement::Kind::monotonic},
                                 {Requirement::Kind::rows},
                                 {Requirement::Kind::no_rows}};
  for (const Semantics semantics : analysis::every_semantics) {
    for (const Class at_worst : {Class::finite, Class::eventual, Class::not_eventual}) {
      known.push_back({Requirement::Kind::computability, semantics, at_worst});
    }
  }
  for (const analysis::Convention convention : analysis::every_convention) {
    known.push_back({.kind = Requirement::Kind::complete, .convention = convention});
  }
  for (const Requirement& requirement : known) {
    if (name_of(requirement) == text) return requirement;
  }
  return std::nullopt;
}

const Rule unmet_requirement{
    .name = "unmet-requirement",
    .severity = Severity::error,
    .summary = "A `--require` does not hold.",
    .explanation = R"(A requirement is `satisfiable`, `monotonic`, `complete=subjects`,
`complete=both`, or `SEMANTICS=CLASS` for that class or a better one, such as `match=eventual`.
`rows` and `no-rows` ask that the query find something, or nothing, on `--data`. A requirement
holds only if it has been shown to, so an
`unknown` fails it and the message says so. An unmet requirement gives exit code 1 whatever
`--fail-on` says. Updates have no verdicts and are not held to requirements.)",
    .firing = "SELECT ?book { ?book a :Book FILTER NOT EXISTS { ?book :draft true } }",
    .quiet = "SELECT ?book { ?book a :Book ; :draft false }",
    .requirement = "monotonic",
    .check_query = check_unmet_requirement,
    .needs_results = true,
    .always_selected = true,
    .tolerates = Holes::everything,
    .points_at = PointsAt::clause,
};

}  // namespace sparqlens::rules
