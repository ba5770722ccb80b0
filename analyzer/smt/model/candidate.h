#pragma once

#include "analyzer/smt/model/valuation.h"
#include "analyzer/smt/solver.h"

namespace sparqlens::smt {

/// The facts of a support as data. Where `compares` is false, nothing counts as added.
Candidate make_candidate(const Support& support, Valuation& valuation, bool compares);

}  // namespace sparqlens::smt
