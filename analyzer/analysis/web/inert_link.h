#pragma once

#include "analyzer/analysis/prepared_query.h"
#include "analyzer/eval/budget.h"
#include "analyzer/rdf/quad.h"

namespace sparqlens::analysis {

enum class Inertness : std::uint8_t {
  none,
  by_patterns,
  /// By what the standard says of a filter on an IRI, from which an engine may depart.
  by_filter,
};

/// Whether no number of such links can take part in a solution, on data that does not mention their
/// numbered IRIs: wherever one matches, another pattern asks more of such an IRI than a link has.
/// `trusts_only_triples` allows for an operator that sees a row before another pattern drops it.
Inertness inertness_of(const Quad& link, const PreparedQuery& prepared, bool trusts_only_triples,
                       eval::Budget& budget);

}  // namespace sparqlens::analysis
