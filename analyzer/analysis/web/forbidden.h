#pragma once

#include "analyzer/analysis/prepared_query.h"

namespace sparqlens::analysis {

/// The bodies whose match, anywhere in the data, leaves the query without a solution: those of a
/// top-level NOT EXISTS, or of an OPTIONAL with `!BOUND`, that share no variable with the rest.
std::vector<const Pattern*> forbidden_bodies(const PreparedQuery& prepared);

}  // namespace sparqlens::analysis
