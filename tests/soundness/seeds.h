#pragma once

#include <doctest/doctest.h>

#include <cstdlib>
#include <string>

#include "tests/soundness/generator.h"

// SPARQLENS_SEED gives the first seed and SPARQLENS_SEEDS how many to run; a failure names its own.

namespace sparqlens::test {

inline std::uint32_t setting(const char* name, std::uint32_t otherwise) {
  const char* text = std::getenv(name);
  return text != nullptr ? static_cast<std::uint32_t>(std::stoul(text)) : otherwise;
}

/// Gives the number of seeds that it ran.
std::uint32_t for_each_seed(std::uint32_t usual_count, const auto& run,
                            Version version = Version::sparql11) {
  const std::uint32_t first = setting("SPARQLENS_SEED", 1);
  const std::uint32_t count = setting("SPARQLENS_SEEDS", usual_count);
  for (std::uint32_t seed = first; seed - first < count; ++seed) {
    INFO("seed ", seed);
    Generator generator(seed, version);
    run(generator);
  }
  return count;
}

}  // namespace sparqlens::test
