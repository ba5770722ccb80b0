#pragma once

#include "analyzer/syntax/lower/context.h"

namespace sparqlens::syntax {

/// Takes any rule or token of a path.
PathExpr lower_path(Context& context, const Node& node);

/// The link or the bracketed path of a `pathStep`; null if the step is repeated or negated.
const Node* unrepeated_part(const Node& step);

/// The value of an INTEGER token, or the largest that fits.
std::uint64_t integer_value(const Node& token);

}  // namespace sparqlens::syntax
