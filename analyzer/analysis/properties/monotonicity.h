#pragma once

#include "analyzer/analysis/inquiry.h"
#include "analyzer/analysis/properties/fragments.h"

namespace sparqlens::analysis {

/// Sets `monotonic` and `weakly_monotonic`, once satisfiability is decided. Gives the witnesses of
/// loss that also hold as a Web.
std::vector<WitnessPtr> decide_monotonicity(Inquiry& inquiry, const Fragments& fragments,
                                            Analysis& analysis);

}  // namespace sparqlens::analysis
