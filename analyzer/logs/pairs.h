#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "analyzer/engine/pair.h"

namespace sparqlens::logs {

struct PairsOptions {
  engine::Settings settings;
  /// Its texts are unused, and its schema serves the pairs that have none.
  engine::Pair defaults;
  bool witnesses = false;
  unsigned jobs = 1;
};

/// Compares the pair on each line of a file of JSON Lines, and gives `print` their reports in that
/// order. A line that holds no pair gets a report too. Throws ReadError, after all that came
/// before.
void compare_pairs(const std::string& path, const PairsOptions& options,
                   const std::function<void(std::string_view lines)>& print);

}  // namespace sparqlens::logs
