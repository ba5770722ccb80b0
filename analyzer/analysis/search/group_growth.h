#pragma once

#include "analyzer/analysis/search/instance.h"
#include "analyzer/analysis/search/scenarios.h"

namespace sparqlens::analysis::search {

/// Offers the solution, and further rows of its group that change one of the suspect's aggregates.
bool offer_group_growth(Instance& instance, const Suspect& suspect, const AcceptPair& accept);

}  // namespace sparqlens::analysis::search
