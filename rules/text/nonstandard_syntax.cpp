#include <algorithm>

#include "rules/support/context.h"

namespace sparqlens::rules {
namespace {

void check_nonstandard_syntax(Context& context) {
  std::vector<std::string_view> reported;
  for (const Remark& remark : context.query.remarks) {
    if (remark.kind != Remark::Kind::vendor_syntax) continue;
    if (std::find(reported.begin(), reported.end(), remark.detail) != reported.end()) continue;
    reported.emplace_back(remark.detail);
    context.report(nonstandard_syntax, remark.span, "not standard SPARQL: " + remark.detail,
                   "the dialect accepts it, but other engines will reject the query");
  }
}

}  // namespace

const Rule nonstandard_syntax{
    .name = "nonstandard-syntax",
    .severity = Severity::note,
    .summary = "Vendor syntax was accepted.",
    .explanation = R"(A dialect accepts what its engine adds to the grammar, such as commas and bare
aggregates in SELECT, LATERAL, named subqueries and RDF-star. Other engines refuse such a query.
Each construct is reported once a query. In the `standard` dialect it is a syntax error.)",
    .firing = "SELECT ?book, ?title { ?book :title ?title }",
    .quiet = "SELECT ?book ?title { ?book :title ?title }",
    .dialect = Dialect::dbpedia,
    .check_query = check_nonstandard_syntax,
    .tolerates = Holes::everything,
};

}  // namespace sparqlens::rules
