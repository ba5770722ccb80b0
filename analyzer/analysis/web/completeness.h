#pragma once

#include "analyzer/analysis/inquiry.h"

namespace sparqlens::analysis {

/// Whether traversal finds every answer, once all else is decided.
Reachability decide_completeness(Inquiry& inquiry, const Options& options,
                                 const Analysis& analysis);

}  // namespace sparqlens::analysis
