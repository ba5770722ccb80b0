#pragma once

#include <span>
#include <vector>

#include "analyzer/analysis/analyse.h"
#include "analyzer/analysis/prepared_query.h"
#include "analyzer/eval/budget.h"

namespace sparqlens::analysis {

/// How a Web is published, and how it is traversed.
struct Crawl {
  Convention convention;
  Criterion criterion;
  std::span<const Term> seeds;
};

/// A triple pattern, a path or a described resource whose triples a traversal may not reach.
struct Unanchored {
  Span span;
  /// The innermost UNION branch or body of an OPTIONAL, MINUS or EXISTS around it, if any.
  const Pattern* within = nullptr;
};

/// Where there is none, the query is complete. A pattern that another of those listed would anchor
/// is left out. The query must have no GRAPH and no magic predicate. Throws
/// eval::OutOfSteps.
std::vector<Unanchored> find_unanchored(const PreparedQuery& prepared,
                                        std::span<const DeadPart> dead_parts, const Crawl& crawl,
                                        eval::Budget& budget);

}  // namespace sparqlens::analysis
