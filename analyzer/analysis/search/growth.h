#pragma once

#include "analyzer/analysis/search/instance.h"
#include "analyzer/analysis/search/scenarios.h"

namespace sparqlens::analysis::search {

/// Offers the solution, and further rows of its group that change one of the suspect's aggregates.
bool offer_group_growth(Instance& instance, const Suspect& suspect, const AcceptPair& accept);

/// Offers one row, and as many rows that sort before it as push it out of the slice.
bool offer_crowding(Instance& instance, const Pattern& slice, const AcceptPair& accept);

/// Makes a cell a number if nothing forbids it. Literals sort after all IRIs, so the links of an
/// endless Web then cannot outdo it.
void prefer_number(Instance& instance, CellId cell);

}  // namespace sparqlens::analysis::search
