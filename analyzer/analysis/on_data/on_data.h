#pragma once

#include <optional>

#include "analyzer/analysis/analyse.h"
#include "analyzer/analysis/on_data/fit.h"
#include "analyzer/rdf/dataset.h"

namespace sparqlens::analysis {

struct DataQuestion {
  const Query& query;
  const data::Knowledge& knowledge;
  data::DefaultGraph default_graph;
  const Options& options;
};

// Each of these adds what it finds to the fit, and gives `no` with a proof, or else `unknown`.

Verdict hold_against_profile(const DataQuestion& question, const Analysis& analysis, Fit& fit);
Verdict hold_against_shapes(const DataQuestion& question, const Analysis& analysis, Fit& fit);

/// Runs the query, which must share the pool of the data.
Verdict run_on_data(const DataQuestion& question, const Dataset& data);

/// What the rest of the query leaves of the subject of the triple pattern whose predicate begins at
/// this offset. Nothing if it has no row, or there is no such pattern or no profile.
std::optional<NodeFacts> subject_at(const DataQuestion& question, std::uint32_t offset);

}  // namespace sparqlens::analysis
