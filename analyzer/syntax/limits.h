#pragma once

#include <cstddef>
#include <string>

#include "analyzer/syntax/parse.h"

// Past any of these a text is `over_limit`. docs/dialects.md states them.

namespace sparqlens::syntax {

inline constexpr std::size_t max_bytes = std::size_t{64} << 20;
inline constexpr std::size_t max_tokens = 5'000'000;
/// Tokens and rules of the parse tree; also the work of lowering, which INCLUDE multiplies.
inline constexpr std::size_t max_nodes = 12'000'000;
inline constexpr std::size_t max_nesting = 1'000;
inline constexpr std::size_t max_depth = 10'000;

/// Thrown inside the front end; `parse` gives it back as an error.
struct OverLimit {
  Span span;
  std::string message;
};

}  // namespace sparqlens::syntax
