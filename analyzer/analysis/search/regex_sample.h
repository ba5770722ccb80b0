#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace sparqlens::analysis::search {

/// A short string that a regular expression of REGEX is likely to match; each `variant` takes
/// other alternatives and characters. Only a candidate: the evaluator has the last word.
std::optional<std::string> sample_matching(std::string_view pattern, std::string_view flags,
                                           unsigned variant);

}  // namespace sparqlens::analysis::search
