#include "rules/support/source.h"
#include "rules/support/suppression.h"

namespace sparqlens::rules {
namespace {

void check_unknown_suppression(Source& source) {
  const auto report = [&](Span span, std::string message) {
    source.report(unknown_suppression, span, std::move(message),
                  "write `# sparqlens: ignore RULE, RULE`, and any reason after ` -- `");
  };
  for (const Directive& directive : find_directives(source.text)) {
    if (directive.rules.empty()) report(directive.span, "this comment names no rule to ignore");
    for (const Span span : directive.rules) {
      const std::string_view name = source.source(span);
      if (find_rule(name) != nullptr) continue;
      report(span, unknown_rule_message(name));
      break;
    }
  }
}

}  // namespace

const Rule unknown_suppression{
    .name = "unknown-suppression",
    .severity = Severity::note,
    .summary = "A `# sparqlens:` comment names no rule, or one that does not exist.",
    .explanation = R"(Such a comment suppresses nothing. The form is `# sparqlens: ignore RULE`,
with further rules after commas and any reason after ` -- `.)",
    .firing = R"(# sparqlens: ignore cartesian-prodcut
SELECT ?book { ?book a :Book })",
    .quiet = R"(# sparqlens: ignore cartesian-product -- every pair is wanted
SELECT ?book ?shop { ?book a :Book . ?shop a :Shop })",
    .check_source = check_unknown_suppression,
    .tolerates = Holes::everything,
};

}  // namespace sparqlens::rules
