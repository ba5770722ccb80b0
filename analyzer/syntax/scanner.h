#pragma once

#include <string_view>
#include <vector>

#include "analyzer/syntax/tree.h"

namespace sparqlens::syntax {

/// The tokens of grammar/SparqlLexer.g4 in a UTF-8 text, closed by END. Scanning stops at the first
/// UNKNOWN, which covers a whole word where it lies in one. Throws OverLimit.
std::vector<Node> scan(std::string_view text);

}  // namespace sparqlens::syntax
