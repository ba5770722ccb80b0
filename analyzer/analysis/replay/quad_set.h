#pragma once

#include <vector>

#include "analyzer/rdf/quad.h"

namespace sparqlens::analysis {

using Quads = std::vector<Quad>;

inline Quads together(Quads first, const Quads& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// Keeps the first of each quad, in order, and drops those that `known` holds.
void remove_duplicates(Quads& quads, const Quads& known = {});

}  // namespace sparqlens::analysis
