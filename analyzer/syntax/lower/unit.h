#pragma once

#include "analyzer/syntax/parse.h"
#include "analyzer/syntax/parser/tree.h"

namespace sparqlens::syntax {

/// From the root of a parse tree to the algebra, with the standard's static rules. Throws
/// OverLimit.
Parsed lower_unit(const Node& unit, const ParseOptions& options);

}  // namespace sparqlens::syntax
