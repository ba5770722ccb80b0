#pragma once

#include <span>

#include "analyzer/analysis/inquiry.h"
#include "analyzer/analysis/properties/persistence.h"

namespace sparqlens::analysis {

/// The verdict `unknown`, with the construct that is likeliest to stand in the way. `suspects` are
/// those of a proof of monotonicity, and none where a row was sought.
Verdict unknown_verdict(Inquiry& inquiry, std::span<const Suspect> suspects = {});

}  // namespace sparqlens::analysis
