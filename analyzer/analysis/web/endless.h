#pragma once

#include <span>

#include "analyzer/algebra/quad_patterns.h"
#include "analyzer/analysis/replay/replayer.h"

namespace sparqlens::analysis {

/// Extends one of the `bases` by an endless chain of links, each of which agrees with one of the
/// `followed` patterns. Null if none was found.
WitnessPtr find_endless_witness(const PreparedQuery& prepared, Replayer& replayer,
                                std::span<const WitnessPtr> bases, bool as_loss,
                                std::span<const QuadPattern> followed);

}  // namespace sparqlens::analysis
