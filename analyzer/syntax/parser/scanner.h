#pragma once

#include <string_view>
#include <vector>

#include "analyzer/syntax/parser/tree.h"

namespace sparqlens::syntax {

struct ScanOptions {
  /// The byte to begin at.
  std::size_t from = 0;
  /// `<<` is two tokens.
  bool only_11 = false;
  /// Any word before `(` that is no keyword is a BUILT_IN.
  bool any_function = false;
};

/// The tokens of grammar/SparqlLexer.g4 in a UTF-8 text, closed by END. Scanning stops at the first
/// UNKNOWN, which covers a whole word where it lies in one. Throws OverLimit.
std::vector<Node> scan(std::string_view text, ScanOptions options = {});

}  // namespace sparqlens::syntax
