#pragma once

#include <span>

#include "analyzer/algebra/quad_patterns.h"
#include "analyzer/analysis/prepared_query.h"

// What an endless traversal is bound to meet: triples that agree with the `followed` patterns and
// hold infinitely many IRIs.

namespace sparqlens::analysis {

/// Whether any such triples give the query a solution or, unless `one_is_enough`, more rows than
/// any LIMIT.
bool saturates(const PreparedQuery& prepared, std::span<const QuadPattern> followed,
               bool one_is_enough);

/// Whether they fill, for good, the LIMIT of a subquery that reads all the data that is read.
bool fills_subquery(const PreparedQuery& prepared, std::span<const QuadPattern> followed);

/// Whether they leave the query without a row for good, because it asks that none like them exist.
bool drowns(const PreparedQuery& prepared, std::span<const QuadPattern> followed);

}  // namespace sparqlens::analysis
