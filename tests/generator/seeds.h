#pragma once

#include <doctest/doctest.h>

#include <cstdlib>
#include <map>
#include <string>

#include "tests/generator/generator.h"

// SPARQLENS_SEED gives the first seed and SPARQLENS_SEEDS how many to run; a failure names its own.

namespace sparqlens::test {

/// How often each kind of claim was put to the test.
using Tally = std::map<std::string, int>;

inline std::uint32_t setting(const char* name, std::uint32_t otherwise) {
  const char* text = std::getenv(name);
  return text != nullptr ? static_cast<std::uint32_t>(std::stoul(text)) : otherwise;
}

/// Gives the number of seeds that it ran.
std::uint32_t for_each_seed(std::uint32_t usual_count, const auto& run) {
  const std::uint32_t first = setting("SPARQLENS_SEED", 1);
  const std::uint32_t count = setting("SPARQLENS_SEEDS", usual_count);
  for (std::uint32_t seed = first; seed - first < count; ++seed) {
    INFO("seed ", seed);
    Generator generator(seed);
    run(generator);
  }
  return count;
}

/// What a failure shows of a query: the text after its prefixes, and its dialect.
inline std::string shown(const std::string& query, const Generator& generator) {
  return query.substr(query.find('\n') + 1) + "  # " +
         std::string(syntax::name_of(generator.options().dialect)) +
         (query.starts_with("VERSION") ? ", 1.2" : "");
}

}  // namespace sparqlens::test
