#pragma once

#include <optional>
#include <vector>

#include "analyzer/syntax/lower/context.h"
#include "analyzer/syntax/lower/in_scope.h"

namespace sparqlens::syntax {

/// The pattern and modifiers of a `query` rule of any form, in the current scope.
PatternPtr lower_query_pattern(Context& context, const Node& query);

/// A `subSelect`, in a scope of its own.
PatternPtr lower_subquery(Context& context, const Node& subquery);
/// One that sees every variable around it, and not only those that it selects.
PatternPtr lower_correlated_subquery(Context& context, const Node& subquery);

/// One entry of a SELECT clause, lowered.
struct Column {
  VarUse target;
  Span span;
  /// Nothing for a plain variable.
  std::optional<Expr> expression;
};

/// Holds the columns of a grouped query to section 11.4: outside aggregates they read only keys,
/// earlier columns and prebound variables. Where the dialect groups by what is left, those columns
/// become keys.
void check_grouping(Context& context, std::vector<Column>& columns, std::vector<GroupKey>& keys,
                    const std::vector<VarId>& prebound);

/// The variables of the query that QLever binds for this triple although it does not name them:
/// the scores and the matching words of a text search.
std::vector<VarUse> implicit_variables(Context& context, const TriplePattern& triple);

}  // namespace sparqlens::syntax
