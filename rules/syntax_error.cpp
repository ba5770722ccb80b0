#include "rules/support/rule.h"

namespace sparqlens::rules {
namespace {

void check(std::string_view /*text*/, const syntax::Parsed& parsed,
           std::vector<Diagnostic>& findings) {
  for (const syntax::SyntaxError& error : parsed.errors) {
    if (error.kind != syntax::SyntaxError::Kind::syntax) continue;
    findings.push_back(
        {syntax_error.name, syntax_error.severity, error.span, error.message, error.help});
  }
}

}  // namespace

const Rule syntax_error{
    .name = "syntax-error",
    .severity = Severity::error,
    .summary = "The text is not SPARQL 1.1, or breaks the standard's scope and grouping rules.",
    .explanation = R"(Besides the grammar, the standard forbids a BIND or AS to a variable that is
already in scope, selecting a variable that is not a key of GROUP BY, one blank node label in two
basic graph patterns, and a VALUES row of the wrong length.

Where a dialect would accept the text, the message names it. A query with a syntax error has no
verdicts.)",
    .firing = "SELECT ?book ?title { ?book :title ?title } GROUP BY ?book",
    .quiet = "SELECT ?book ?title { ?book :title ?title } GROUP BY ?book ?title",
    .check_text = check,
    .always_selected = true,
};

}  // namespace sparqlens::rules
