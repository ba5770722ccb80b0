#include <fmt/core.h>

#include "analyzer/text/tokens.h"
#include "rules/support/source.h"
#include "rules/support/vocabularies/well_known.h"

namespace sparqlens::rules {
namespace {

/// Declares the prefix before the first token, below any opening comments and Virtuoso's pragmas.
Fix declaration(std::string_view text, const Prefix& prefix) {
  Tokens tokens(text);
  if (tokens.peek().is("sparql define")) {
    while (!tokens.at_end() &&
           !tokens.peek().is("prefix base select ask construct describe insert delete with load "
                             "clear drop create add move copy")) {
      tokens.take();
    }
  }
  const std::uint32_t at = tokens.at_end() ? 0 : tokens.peek().span.begin;
  const char* line_end = text.find("\r\n") != std::string_view::npos ? "\r\n" : "\n";
  const std::string line = fmt::format("PREFIX {}: <{}>", prefix.name, prefix.iri);
  const std::string_view before = text.substr(0, at);
  const std::string_view indent = before.substr(before.find_last_not_of(" \t") + 1);
  return {.title = fmt::format("Add `{}`", line),
          .edits = {{{at, at}, fmt::format("{}{}{}", line, line_end, indent)}},
          .safe = is_conventional(prefix),
          .declares = true};
}

void check_undeclared_prefix(Source& source) {
  for (const syntax::SyntaxError& error : source.parsed.errors) {
    if (error.kind != syntax::SyntaxError::Kind::undeclared_prefix) continue;
    Diagnostic& finding = source.report(undeclared_prefix, error.span, error.message, error.help);
    if (error.known_prefix) finding.fix = declaration(source.text, *error.known_prefix);
  }
}

}  // namespace

const Rule undeclared_prefix{
    .name = "undeclared-prefix",
    .severity = Severity::error,
    .summary = "A prefix is used but not declared.",
    .explanation = R"(Many endpoints predeclare prefixes, so a query that works in their web form
fails everywhere else. Declare the prefix in the query. If the query is only ever sent to such an
endpoint, name its dialect with `--dialect`, or list its prefixes in `sparqlens.toml`.)",
    .firing = "SELECT ?name { ?person foaf:name ?name }",
    .quiet = R"(PREFIX foaf: <http://xmlns.com/foaf/0.1/>
SELECT ?name { ?person foaf:name ?name })",
    .check_source = check_undeclared_prefix,
    .always_selected = true,
    .tolerates = Holes::everything,
    .points_at = PointsAt::prefix,
};

}  // namespace sparqlens::rules
