#pragma once

#include <bitset>
#include <optional>
#include <vector>

#include "analyzer/syntax/parser/tree.h"

namespace sparqlens::syntax {

using TokenSet = std::bitset<grammar::first_rule>;

/// The first token that the grammar does not take.
struct Mismatch {
  std::size_t token = 0;
  TokenSet expected;
  /// Those that were open when the parser first looked at that token, from the innermost.
  std::vector<Symbol> rules;
};

struct Recognized {
  /// The root comes first. Of no use after a mismatch.
  std::vector<Node> tree;
  std::optional<Mismatch> mismatch;
};

/// Runs the parser generated from grammar/SparqlParser.g4. Throws OverLimit.
Recognized recognize(const std::vector<Node>& tokens);

}  // namespace sparqlens::syntax
