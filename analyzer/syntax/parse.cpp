#include "analyzer/syntax/parse.h"

#include <fmt/core.h>

#include "analyzer/syntax/limits.h"
#include "analyzer/syntax/lower/unit.h"
#include "analyzer/syntax/messages.h"
#include "analyzer/syntax/scanner.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::syntax {

namespace {

Parsed failed(ParseStatus status, SyntaxError error) { return {status, {}, {std::move(error)}}; }

void name_accepting_dialect(const Node& unit, ParseOptions options, SyntaxError& error) {
  constexpr std::pair<Dialect, std::string_view> dialects[] = {
      {Dialect::wikidata, "wikidata"}, {Dialect::dbpedia, "dbpedia"}, {Dialect::automatic, "auto"}};
  const Dialect refusing = options.dialect;
  for (const auto& [dialect, name] : dialects) {
    options.dialect = dialect;
    if (dialect == refusing || lower_unit(unit, options).status == ParseStatus::error) continue;
    error.help += fmt::format("{}`--dialect {}` accepts this query as it is",
                              error.help.empty() ? "" : "; ", name);
    error.accepted_by = dialect;
    return;
  }
}

Parsed lower(const Node& unit, const ParseOptions& options) {
  Parsed parsed = lower_unit(unit, options);
  if (parsed.status == ParseStatus::error && options.dialect != Dialect::automatic) {
    name_accepting_dialect(unit, options, parsed.errors.front());
  }
  return parsed;
}

/// The scanner reads code point escapes in strings and IRIs, where people write them. The standard
/// allows them anywhere, which takes a second pass.
std::optional<Parsed> parse_unescaped(std::string_view text, const ParseOptions& options) {
  if (text.find("\\u") == std::string_view::npos && text.find("\\U") == std::string_view::npos) {
    return std::nullopt;
  }
  const Unescaped unescaped(text);
  if (!unescaped.differs()) return std::nullopt;
  std::vector<Node> tokens = scan(unescaped.text());
  for (Node& token : tokens) token.span = unescaped.original_span(token.span);
  const Recognized recognized = recognize(tokens);
  if (recognized.mismatch) return std::nullopt;
  return lower(recognized.tree.front(), options);
}

Parsed parse_within_limits(std::string_view text, const ParseOptions& options) {
  if (text.size() > max_bytes) {
    throw OverLimit{{}, fmt::format("the query is longer than {} MiB", max_bytes >> 20)};
  }
  if (auto error = encoding_error(text)) return failed(ParseStatus::error, std::move(*error));
  const std::vector<Node> tokens = scan(text);
  const Recognized recognized = recognize(tokens);
  if (!recognized.mismatch) return lower(recognized.tree.front(), options);
  if (auto parsed = parse_unescaped(text, options)) return std::move(*parsed);
  return failed(ParseStatus::error, explain_mismatch(text, tokens, *recognized.mismatch));
}

}  // namespace

Parsed parse(std::string_view text, const ParseOptions& options) {
  try {
    return parse_within_limits(text, options);
  } catch (const OverLimit& limit) {
    return failed(ParseStatus::over_limit, {SyntaxError::Kind::over_limit, limit.span,
                                            limit.message, "split it into smaller queries"});
  }
}

}  // namespace sparqlens::syntax
