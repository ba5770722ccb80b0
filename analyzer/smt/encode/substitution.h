#pragma once

#include <span>

#include "analyzer/algebra/query.h"

namespace sparqlens::smt {

/// Whether engines differ on an EXISTS with this body when the variables of `outer` are
/// substituted: one of them stands in a subquery, on the right of MINUS, or where BIND, VALUES or
/// the label service binds it.
bool is_disputed(const Pattern& body, std::span<const VarId> outer, const Query& query);

}  // namespace sparqlens::smt
