#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace sparqlens {

/// A fingerprint that is built up from numbers.
struct Hash {
  std::size_t value = 0;

  void mix(std::size_t part) {
    value = (value + part + 1) * 0x9E3779B97F4A7C15U;
    value ^= value >> 29U;
  }
};

/// Quicker than std::hash.
struct TextHash {
  std::size_t operator()(std::string_view text) const;
};

/// XXH3 of the text's bytes. Stored reports hold it, so it never changes.
std::uint64_t query_hash(std::string_view text);

/// Sixteen hexadecimal digits.
std::string hash_text(std::uint64_t hash);

}  // namespace sparqlens
