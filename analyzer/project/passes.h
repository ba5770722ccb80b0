#pragma once

#include <functional>
#include <span>
#include <vector>

#include "analyzer/project/examine.h"

// The steps of `examine`, for a text that needs more between them.
namespace sparqlens::project {

/// With its status, and no analyses or findings yet.
Examination parse_only(std::string_view text, const syntax::ParseOptions& options);

using Pass = std::function<void(std::string_view text, Examination& so_far)>;

/// Those of `examine`. They refer to the settings.
std::vector<Pass> passes_for(const Settings& settings);

/// Runs each pass on all texts before the next, which keeps its code in the processor's cache. An
/// exception ends the passes for that text alone. `deliver` gets each result once, in any order.
void examine_each(std::span<const std::string_view> texts, std::span<const Pass> passes,
                  const std::function<void(std::size_t index, Examination&)>& deliver);

/// An exception becomes the status `internal-error`.
Examination guarded(const std::function<Examination()>& passes);

}  // namespace sparqlens::project
