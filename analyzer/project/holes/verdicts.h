#pragma once

#include <span>

#include "analyzer/analysis/analyse.h"
#include "analyzer/project/holes/reach.h"

namespace sparqlens::project {

/// Analyses a filled template. Its witnesses are those of one filling, and its proofs and facts
/// hold for all. The query is left as the lint must see it, with unknown values for its holes.
/// `reach` is raised where the tree shows more than the text did.
analysis::Analysis analyse_template(Query& query, std::span<const sources::StandIn> stand_ins,
                                    const analysis::Options& options, Reach& reach);

}  // namespace sparqlens::project
