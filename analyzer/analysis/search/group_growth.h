#pragma once

#include "analyzer/analysis/search/filling.h"
#include "analyzer/analysis/search/scenarios.h"

namespace sparqlens::analysis::search {

/// Offers the solution, and further rows of its group that change one of the suspect's aggregates.
bool offer_group_growth(Filling& filling, const Suspect& suspect, const AcceptPair& accept);

}  // namespace sparqlens::analysis::search
