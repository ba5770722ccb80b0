#pragma once

#include <string>

#include "analyzer/analysis/analyse.h"

// Incompleteness in a user's words, for findings and reports alike. Each is one clause.

namespace sparqlens::rules {

/// Which pattern has no anchor, and what comes of it. The verdict must be `no`.
std::string traversal_trouble(const Query& query, const analysis::Verdict& complete);

/// What would mend it. Whatever it promises has been proved.
std::string traversal_remedy(const analysis::Reachability& found, analysis::Convention convention);

}  // namespace sparqlens::rules
