#pragma once

#include <string_view>

namespace sparqlens::rules {

/// A fault for which every flavour of regular expressions rejects the pattern; empty if there is
/// none. Engines differ on finer points, so the evaluator's own verdict would give false alarms.
std::string_view regex_fault(std::string_view pattern);

}  // namespace sparqlens::rules
