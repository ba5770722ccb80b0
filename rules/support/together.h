#pragma once

#include <span>

#include "analyzer/algebra/pattern.h"

namespace sparqlens::rules {

/// False if the syntax alone keeps each row of the pattern from binding all these variables, as
/// where they belong to different branches of a UNION. Takes at most three.
bool may_bind_together(const Pattern& pattern, std::span<const VarId> variables);

}  // namespace sparqlens::rules
