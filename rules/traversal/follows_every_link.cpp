#include "rules/support/context.h"

namespace sparqlens::rules {
namespace {

bool matches_everything(const TriplePattern& triple) {
  return !triple.magic && triple.subject.is_variable() && triple.predicate.is_variable() &&
         triple.object.is_variable();
}

void check_follows_every_link(Context& context) {
  if (context.is_unsatisfiable()) return;
  Diagnostic* finding = nullptr;
  for (const Pattern* pattern : context.scopes.patterns()) {
    const auto* bgp = pattern->as<Bgp>();
    if (bgp == nullptr) continue;
    for (const TriplePattern& triple : bgp->triples) {
      if (!matches_everything(triple)) continue;
      if (finding != nullptr) {
        finding->related.push_back({triple.span, "so does this one"});
        continue;
      }
      finding = &context.report(
          follows_every_link, triple.span,
          "this pattern matches every triple, so a link-following engine follows every link",
          "links are chosen by the constants of each pattern alone, whatever the joins and "
          "filters; name the predicate or the subject to keep the traversal small");
    }
  }
}

}  // namespace

const Rule follows_every_link{
    .name = "follows-every-link",
    .severity = Severity::note,
    .summary = "A pattern of three variables makes `match` follow what `all` follows.",
    .explanation = R"(Under the `match` criterion an engine follows the IRIs of each triple that
agrees with the constants of some pattern. A pattern without constants agrees with every triple, so
the criterion no longer limits the traversal. On an endpoint this does not matter.)",
    .firing = "SELECT ?property ?value { ?book a :Book ; ?property ?value }",
    .quiet = "SELECT ?property ?value { :tides ?property ?value }",
    .check_query = check_follows_every_link,
    .needs_results = true,
    .about_traversal = true,
    .tolerates = Holes::conditions,
};

}  // namespace sparqlens::rules
