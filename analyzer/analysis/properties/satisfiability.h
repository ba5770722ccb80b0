#pragma once

#include "analyzer/analysis/inquiry.h"

namespace sparqlens::analysis {

/// Sets `satisfiable` and `nontrivially_satisfiable`.
void decide_satisfiability(Inquiry& inquiry, Analysis& analysis);

}  // namespace sparqlens::analysis
