#pragma once

#include "analyzer/syntax/lower/context.h"

namespace sparqlens::syntax {

/// The pattern and modifiers of a `query` rule of any form, in the current scope.
PatternPtr lower_query_pattern(Context& context, const Node& query);

/// A `subSelect`, in a scope of its own.
PatternPtr lower_subquery(Context& context, const Node& subquery);
/// One that sees every variable around it, and not only those that it selects.
PatternPtr lower_correlated_subquery(Context& context, const Node& subquery);

}  // namespace sparqlens::syntax
