#pragma once

#include <cstdint>
#include <string_view>

namespace sparqlens {

/// 96 bits that stand for a text. Among a billion texts, the odds that any two share them are below
/// one in 10^11.
struct Fingerprint {
  std::uint64_t high = 0;
  std::uint32_t low = 0;
};

/// The same text has unrelated ones in different spaces.
Fingerprint fingerprint_of(std::string_view text, std::uint64_t space);

}  // namespace sparqlens
