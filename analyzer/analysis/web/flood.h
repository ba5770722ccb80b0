#pragma once

#include "analyzer/algebra/quad_patterns.h"
#include "analyzer/analysis/prepared_query.h"

namespace sparqlens::analysis {

/// Infinitely many triples that agree with one pattern, each with a term of its own at one place.
struct Flood {
  const QuadPattern& source;
  /// 0 for the subject, 1 for the predicate, 2 for the object.
  unsigned varying;

  /// Whether the pattern, within `graph`, has a solution on all data that holds enough of the
  /// triples; unless `one_is_enough`, as many solutions as one likes.
  bool reaches(const PreparedQuery& prepared, const Pattern& pattern, const Graph* graph,
               bool one_is_enough) const;
};

}  // namespace sparqlens::analysis
