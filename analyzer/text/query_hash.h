#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace sparqlens {

/// XXH3 of the text's bytes. Stored reports hold it, so it never changes.
std::uint64_t query_hash(std::string_view text);

/// Sixteen hexadecimal digits.
std::string hash_text(std::uint64_t hash);

}  // namespace sparqlens
