#pragma once

#include <span>

#include "analyzer/algebra/quad_patterns.h"
#include "analyzer/analysis/subject.h"

namespace sparqlens::analysis {

/// Whether any triples that agree with the `followed` patterns and hold infinitely many IRIs give
/// the query a solution or, unless `one_is_enough`, more rows than any LIMIT.
bool saturates(const Subject& subject, std::span<const QuadPattern> followed, bool one_is_enough);

/// Whether any such triples instead leave the query without a row for good, because it asks that
/// none like them exist.
bool drowns(const Subject& subject, std::span<const QuadPattern> followed);

}  // namespace sparqlens::analysis
