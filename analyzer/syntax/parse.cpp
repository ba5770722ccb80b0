#include "analyzer/syntax/parse.h"

#include <fmt/core.h>

#include <algorithm>

#include "analyzer/syntax/dialects/engines.h"
#include "analyzer/syntax/errors/messages.h"
#include "analyzer/syntax/errors/recovery.h"
#include "analyzer/syntax/limits.h"
#include "analyzer/syntax/lower/unit.h"
#include "analyzer/syntax/parser/keywords.h"
#include "analyzer/syntax/query_template.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::syntax {

namespace {

Parsed failed(ParseStatus status, SyntaxError error) { return {status, {}, {std::move(error)}}; }

Parsed lower(const Node& unit, const ParseOptions& options) {
  Parsed parsed = lower_unit(unit, options);
  if (parsed.status == ParseStatus::error && options.dialect != Dialect::automatic) {
    name_accepting_dialects(unit, options, parsed.errors);
  }
  return parsed;
}

/// The first scan takes the signs of SPARQL 1.2, and code point escapes in strings and IRIs, where
/// people write them. In SPARQL 1.1 `?a<<b>` is a comparison, and an escape may stand anywhere.
std::optional<Parsed> parse_as_11(std::string_view text, const ParseOptions& options,
                                  ScanOptions scanning) {
  if (options.version == Version::sparql12) return std::nullopt;
  const Unescaped unescaped(text);
  if (!unescaped.differs() && !contains(text, "<<")) return std::nullopt;
  scanning.only_11 = true;
  std::vector<Node> tokens = scan(unescaped.text(), scanning);
  for (Node& token : tokens) token.span = unescaped.original_span(token.span);
  const Recognized recognized = recognize(tokens);
  if (recognized.mismatch) return std::nullopt;
  return lower(recognized.tree.front(), options);
}

Parsed with_other_errors(Recovered recovered, const ParseOptions& options) {
  std::vector<SyntaxError>& errors = recovered.errors;
  if (!recovered.tree.empty()) {
    for (SyntaxError& error : lower_unit(recovered.tree.front(), options).errors) {
      if (recovered.keeps_clauses || error.kind == SyntaxError::Kind::undeclared_prefix)
        errors.push_back(std::move(error));
    }
    std::ranges::stable_sort(errors, {}, &SyntaxError::span);
  }
  return {ParseStatus::error, {}, std::move(errors)};
}

/// Only some dialects scan it as one token.
bool is_unknown_function(const Node& token) {
  return token.is(Symbol::BUILT_IN) && built_in(token.text) == nullptr;
}

Parsed parse_within_limits(std::string_view text, const ParseOptions& options) {
  if (text.size() > max_bytes) {
    throw OverLimit{{}, fmt::format("the query is longer than {} MiB", max_bytes >> 20)};
  }
  if (auto error = encoding_error(text)) return failed(ParseStatus::error, std::move(*error));
  const ScanOptions scanning{.any_function =
                                 engine_of(options.dialect).takes(Extension::unprefixed_function)};
  std::vector<Node> tokens = scan(text, scanning);
  Recognized recognized = recognize(tokens);
  if (!recognized.mismatch) {
    Parsed parsed = lower(recognized.tree.front(), options);
    if (options.wants_template && std::ranges::none_of(tokens, is_unknown_function))
      parsed.template_hash = template_of(tokens);
    return parsed;
  }
  if (auto parsed = parse_as_11(text, options, scanning)) return std::move(*parsed);
  return with_other_errors(
      recover(text, std::move(tokens), std::move(*recognized.mismatch), scanning, options),
      options);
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
