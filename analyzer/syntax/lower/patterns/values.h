#pragma once

#include "analyzer/syntax/lower/context.h"

namespace sparqlens::syntax {

/// Takes a `values` or `bindings` rule.
PatternPtr lower_values(Context& context, const Node& node);

}  // namespace sparqlens::syntax
