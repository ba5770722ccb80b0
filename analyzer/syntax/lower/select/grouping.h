#pragma once

#include <optional>
#include <vector>

#include "analyzer/syntax/lower/in_scope.h"

namespace sparqlens::syntax {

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

}  // namespace sparqlens::syntax
