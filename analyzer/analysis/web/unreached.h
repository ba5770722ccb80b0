#pragma once

#include <span>

#include "analyzer/analysis/inquiry.h"
#include "analyzer/analysis/search/scenarios.h"
#include "analyzer/analysis/web/anchors.h"

namespace sparqlens::analysis::search {

/// Offers triples on which a match of one of the unanchored patterns bears on the result, until
/// some are accepted.
void offer_unreached(Inquiry& inquiry, const Analysis& analysis,
                     std::span<const Unanchored> unanchored, const AcceptData& accept);

}  // namespace sparqlens::analysis::search
