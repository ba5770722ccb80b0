#pragma once

#include "analyzer/analysis/verdict.h"

namespace sparqlens::analysis {

/// For a query that stands for many. `sample` is about one of them, and keeps its witnesses; its
/// proofs give way to those of `general`, which hold for all.
void generalise(Verdicts& sample, const Verdicts& general);

}  // namespace sparqlens::analysis
