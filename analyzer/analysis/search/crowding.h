#pragma once

#include "analyzer/analysis/search/instance.h"
#include "analyzer/analysis/search/scenarios.h"

namespace sparqlens::analysis::search {

/// Offers one row, and as many rows that sort before it as push it out of the slice.
bool offer_crowding(Instance& instance, const Pattern& slice, const AcceptPair& accept);

/// Makes a cell a number if nothing forbids it. Literals sort after all IRIs, so the links of an
/// endless Web then cannot outdo it.
void prefer_number(Instance& instance, CellId cell);

}  // namespace sparqlens::analysis::search
