#include "rules/support/source.h"

namespace sparqlens::rules {
namespace {

void check_syntax_error(Source& source) {
  for (const syntax::SyntaxError& error : source.parsed.errors) {
    if (error.kind != syntax::SyntaxError::Kind::syntax) continue;
    Diagnostic& finding = source.report(syntax_error, error.span, error.message, error.help);
    if (error.engine_allows) finding.severity = Severity::note;
  }
}

}  // namespace

const Rule syntax_error{
    .name = "syntax-error",
    .severity = Severity::error,
    .summary = "The text is not SPARQL, or breaks the standard's scope and grouping rules.",
    .explanation = R"(Besides the grammar, the standard forbids a BIND or AS to a variable that is
already in scope, selecting a variable that is not a key of GROUP BY, one blank node label in two
basic graph patterns, and a VALUES row of the wrong length.

Errors that do not follow from one another are reported together. Where a dialect would accept the
text, the message names it. Syntax that the dialect's engine has and sparqlens does not read, such
as Stardog's PATHS, gets a note. A query with a syntax error has no verdicts.)",
    .firing = "SELECT ?book ?title { ?book :title ?title } GROUP BY ?book",
    .quiet = "SELECT ?book ?title { ?book :title ?title } GROUP BY ?book ?title",
    .check_source = check_syntax_error,
    .always_selected = true,
    .tolerates = Holes::everything,
};

}  // namespace sparqlens::rules
