#pragma once

#include "analyzer/analysis/search/filling.h"

namespace sparqlens::analysis::search {

/// Lets quads with the same predicate coincide where the requirements allow, so that patterns have
/// no second match that the sketch did not intend.
void fold(Filling& filling);

/// Whether so many quads are alike that, unfolded, they may give very many rows.
bool needs_folding(const Sketch& sketch);

}  // namespace sparqlens::analysis::search
