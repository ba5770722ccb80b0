#include <span>

#include "rules/support/context.h"
#include "rules/support/traversal.h"

namespace sparqlens::rules {
namespace {

void check_unreachable_pattern(Context& context) {
  if (!context.analysis.complete) return;
  const analysis::Reachability& found = *context.analysis.complete;
  const analysis::Verdict& verdict = found.under(analysis::Convention::subjects).verdict;
  if (verdict.answer() != analysis::Answer::no) return;
  Diagnostic& finding = context.report(unreachable_pattern, verdict.spans().front(),
                                       traversal_trouble(context.query, verdict),
                                       traversal_remedy(found, analysis::Convention::subjects));
  for (const Span span : std::span(verdict.spans()).subspan(1)) {
    finding.related.push_back({span, "this has no anchor either"});
  }
}

}  // namespace

const Rule unreachable_pattern{
    .name = "unreachable-pattern",
    .severity = Severity::note,
    .summary = "Link traversal can miss this pattern's matches.",
    .explanation = R"(A triple is usually published in its subject's document. An engine that
follows links finds it only if the subject is a seed, or is bound by a pattern that leads from one.
Otherwise rows go missing or, under a negation or an aggregate, wrong ones appear. The rule fires
only where a Web that shows this was found, and only where completeness is decided: under
`--completeness`, the preset `traversal`, or `--require complete=...`. On an endpoint this does not
matter.)",
    .firing = "SELECT ?friend { ?friend :knows :ann }",
    .quiet = "SELECT ?friend { :ann :knows ?friend }",
    .check_query = check_unreachable_pattern,
    .needs_results = true,
    .about_traversal = true,
    .tolerates = Holes::conditions,
};

}  // namespace sparqlens::rules
