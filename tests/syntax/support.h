#pragma once

#include <doctest/doctest.h>

#include <ostream>
#include <string>
#include <string_view>

#include "analyzer/syntax/parse.h"

namespace sparqlens::syntax {

/// With `:` declared.
inline ParseOptions in(Dialect dialect) {
  return {.dialect = dialect, .prefixes = {{"", "http://example.org/"}}};
}

inline QueryPtr query_of(std::string_view text,
                         const ParseOptions& options = in(Dialect::standard)) {
  Parsed parsed = parse(text, options);
  INFO(text, "\n", (parsed.errors.empty() ? "" : parsed.errors[0].message));
  REQUIRE(parsed.status == ParseStatus::query);
  return std::move(parsed.queries[0]);
}

inline SyntaxError error_of(std::string_view text, Dialect dialect = Dialect::standard) {
  const Parsed parsed = parse(text, in(dialect));
  INFO(text);
  REQUIRE(parsed.status == ParseStatus::error);
  return parsed.errors[0];
}

inline std::string_view text_at(std::string_view text, Span span) {
  return text.substr(span.begin, span.end - span.begin);
}

inline bool holds(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

}  // namespace sparqlens::syntax
