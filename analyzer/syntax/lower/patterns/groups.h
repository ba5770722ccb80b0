#pragma once

#include "analyzer/syntax/lower/context.h"

namespace sparqlens::syntax {

/// The pattern of a query, subquery or update `owner`: a `group`, or the `quads` of a short form.
PatternPtr lower_where(Context& context, const Node& group, const Node& owner);

/// The body of EXISTS or MINUS, whose bindings go no further.
PatternPtr lower_test_group(Context& context, const Node& group);

}  // namespace sparqlens::syntax
