#pragma once

#include <span>

#include "analyzer/algebra/quad_patterns.h"
#include "analyzer/analysis/replay/replayer.h"

namespace sparqlens::analysis {

/// Extends one of the `bases` by an endless chain of links, each of which agrees with one of the
/// `followed` patterns. `patterns` are the query's own. Null if none was found.
WitnessPtr find_endless_witness(const Subject& subject, Replayer& replayer,
                                std::span<const WitnessPtr> bases, bool as_loss,
                                std::span<const QuadPattern> followed,
                                std::span<const QuadPattern> patterns);

}  // namespace sparqlens::analysis
