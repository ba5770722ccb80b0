#pragma once

#include "analyzer/analysis/prepared_query.h"
#include "analyzer/eval/budget.h"
#include "analyzer/smt/solver.h"

namespace sparqlens::analysis::search {

/// Takes the outline of a model for a sketch, repairs it, and makes its terms as plain as the
/// conditions allow. Throws eval::OutOfSteps.
smt::Mended mend(const PreparedQuery& prepared, const smt::Outline& outline, eval::Budget& budget);

}  // namespace sparqlens::analysis::search
