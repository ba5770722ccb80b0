#pragma once

#include <vector>

#include "analyzer/algebra/pattern.h"

namespace sparqlens::eval {

/// The variables that a solution of the pattern may bind (18.2.1), in order.
std::vector<VarId> variables_in_scope(const Pattern& pattern);
/// The variables that it binds or reads at any depth, in order.
std::vector<VarId> variables_mentioned(const Pattern& pattern);

/// Whether it calls BNODE, RAND, UUID or STRUUID, and so gives other rows each time.
bool makes_fresh_values(const Pattern& pattern);

}  // namespace sparqlens::eval
