#pragma once

#include <array>

#include "analyzer/analysis/inquiry.h"
#include "analyzer/analysis/search/scenarios.h"

namespace sparqlens::analysis::search {

/// Offers data on which two queries may differ, the simplest first, until some is accepted.
void offer_differences(std::array<Inquiry*, 2> queries, const AcceptData& accept);

}  // namespace sparqlens::analysis::search
