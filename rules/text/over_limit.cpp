#include "rules/support/source.h"

namespace sparqlens::rules {
namespace {

void check_over_limit(Source& source) {
  for (const syntax::SyntaxError& error : source.parsed.errors) {
    if (error.kind != syntax::SyntaxError::Kind::over_limit) continue;
    source.report(over_limit, error.span, error.message, error.help);
  }
}

}  // namespace

const Rule over_limit{
    .name = "over-limit",
    .severity = Severity::error,
    .summary = "The query is too large or too deeply nested to be read.",
    .explanation = R"(The limits lie far above what people and query generators write, and the
message names the one that was passed. Such a query has not been checked at all, so it must not
pass for a clean one.)",
    .quiet = "SELECT ?book { { { { ?book a :Book } } } }",
    .check_source = check_over_limit,
    .always_selected = true,
    .tolerates = Holes::everything,
};

}  // namespace sparqlens::rules
