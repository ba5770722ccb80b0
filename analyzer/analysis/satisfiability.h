#pragma once

#include "analyzer/analysis/inquiry.h"

namespace sparqlens::analysis {

/// Sets `satisfiable` and `nontrivially_satisfiable`.
void decide_satisfiability(Inquiry& inquiry, Analysis& analysis);

/// The places at which the facts first leave a pattern without rows.
std::vector<Span> empty_places(const Pattern& pattern, const Facts& facts);

}  // namespace sparqlens::analysis
