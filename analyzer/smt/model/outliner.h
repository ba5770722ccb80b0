#pragma once

#include "analyzer/smt/model/support.h"
#include "analyzer/smt/outline.h"
#include "analyzer/smt/theory/theory.h"

namespace sparqlens::smt {

/// The facts of a support as quads, and its conditions in their order. Where `compares` is false,
/// nothing counts as added.
Outline outline_of(const Support& support, Theory& theory, bool compares);

/// The conditions that share an unknown with one of `unmet`, and those themselves.
std::vector<std::size_t> entangled_with(const Outline& outline, std::span<const std::size_t> unmet);

}  // namespace sparqlens::smt
