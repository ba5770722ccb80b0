#pragma once

#include "analyzer/algebra/query.h"

namespace sparqlens {

/// Fills `patterns` and `expressions` from the tree. Whatever adds, moves or removes a node must
/// call it before the query is walked again.
void list_parts(Query& query);

}  // namespace sparqlens
