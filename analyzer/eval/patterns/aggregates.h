#pragma once

#include "analyzer/eval/context.h"

namespace sparqlens::eval {

/// A set function (18.5.1) over its argument's value on each row of a group, where the empty Term
/// is an error. Reorders the values.
Term aggregate(Context& context, const Aggregate& function, std::vector<Term>& values);

}  // namespace sparqlens::eval
