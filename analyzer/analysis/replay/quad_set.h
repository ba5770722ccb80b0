#pragma once

#include <vector>

#include "analyzer/rdf/quad.h"

namespace sparqlens::analysis {

using Quads = std::vector<Quad>;

/// Keeps the first of each quad, in order, and drops those that `known` holds.
void remove_duplicates(Quads& quads, const Quads& known = {});

}  // namespace sparqlens::analysis
