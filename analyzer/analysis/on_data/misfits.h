#pragma once

#include <span>

#include "analyzer/analysis/on_data/fit.h"
#include "analyzer/analysis/on_data/narrower.h"

namespace sparqlens::analysis {

/// Some of the steps that no row meets together, none of which can be left out. If the steps alone
/// do not show that, it is the last.
std::vector<const Step*> clashing_steps(std::vector<const Step*> steps, Narrower& narrower);

/// Which of those to blame, and for what. `around` has all steps of the way, `clash` too.
Misfit misfit_of(const Query& query, std::span<const Step* const> clash,
                 std::span<const Step* const> around, Narrower& narrower);

}  // namespace sparqlens::analysis
