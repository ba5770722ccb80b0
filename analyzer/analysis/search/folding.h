#pragma once

#include <span>

#include "analyzer/analysis/search/instance.h"

namespace sparqlens::analysis::search {

/// Lets quads with the same predicate coincide where the constraints allow, so that patterns have
/// no second match that the sketch did not intend.
void fold(Instance& instance);

/// Whether so many quads are alike that, unfolded, they may give very many rows.
bool needs_folding(const Sketch& sketch);

/// Lets the quads of a sketch be quads of `data`, as far as their constants and each other allow.
void lay_over(Instance& instance, std::span<const Quad> data);

}  // namespace sparqlens::analysis::search
