#pragma once

#include "analyzer/syntax/lower/in_scope.h"

namespace sparqlens::syntax {

/// `left LATERAL right`, as a plain join where that gives the same rows.
PatternPtr lateral_join(Context& context, PatternPtr left, PatternPtr right, Span clause);

/// Reports each BIND, VALUES and AS in the body of LATERAL that sets a variable from before it.
void check_lateral_scope(Context& context, const Node& body, const InScope& before);

}  // namespace sparqlens::syntax
