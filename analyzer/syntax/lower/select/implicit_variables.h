#pragma once

#include <vector>

#include "analyzer/syntax/lower/context.h"

namespace sparqlens::syntax {

/// The variables of the query that QLever binds for this triple although it does not name them:
/// the scores and the matching words of a text search.
std::vector<VarUse> implicit_variables(Context& context, const TriplePattern& triple);

}  // namespace sparqlens::syntax
