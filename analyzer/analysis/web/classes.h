#pragma once

#include <span>

#include "analyzer/analysis/inquiry.h"

namespace sparqlens::analysis {

/// Sets `computability`, once the four properties are decided.
void decide_classes(Inquiry& inquiry, std::span<const WitnessPtr> web_losses,
                    std::optional<std::size_t> seed_count, Analysis& analysis);

}  // namespace sparqlens::analysis
