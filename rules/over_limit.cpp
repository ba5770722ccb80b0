#include "rules/support/rule.h"

namespace sparqlens::rules {
namespace {

void check(std::string_view /*text*/, const syntax::Parsed& parsed,
           std::vector<Diagnostic>& findings) {
  for (const syntax::SyntaxError& error : parsed.errors) {
    if (error.kind != syntax::SyntaxError::Kind::over_limit) continue;
    findings.push_back(
        {over_limit.name, over_limit.severity, error.span, error.message, error.help});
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
    .check_text = check,
    .always_selected = true,
};

}  // namespace sparqlens::rules
