#pragma once

#include <span>

#include "analyzer/analysis/inquiry.h"
#include "analyzer/analysis/properties/fragments.h"

// The questions of an analysis. Each has a file in properties/ or web/.

namespace sparqlens::analysis {

/// Sets `satisfiable` and `nontrivially_satisfiable`.
void decide_satisfiability(Inquiry& inquiry, Analysis& analysis);

/// Sets `monotonic` and `weakly_monotonic`, once satisfiability is decided. Gives the witnesses of
/// loss that also hold as a Web.
std::vector<WitnessPtr> decide_monotonicity(Inquiry& inquiry, const Fragments& fragments,
                                            Analysis& analysis);

/// In the order of the text.
std::vector<DeadPart> find_dead_parts(Inquiry& inquiry);

/// Sets `computability`, once the four properties are decided.
void decide_classes(Inquiry& inquiry, std::span<const WitnessPtr> web_losses,
                    std::optional<std::size_t> seed_count, Analysis& analysis);

/// Throws Contradiction if a search refutes what was proved of the four properties, or that the
/// result is constant.
void doubt_properties(Inquiry& inquiry, const Analysis& analysis);

/// Whether traversal finds every answer, once all else is decided.
Reachability decide_completeness(Inquiry& inquiry, const Options& options,
                                 const Analysis& analysis);

}  // namespace sparqlens::analysis
