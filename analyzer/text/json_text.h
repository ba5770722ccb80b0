#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace sparqlens {

/// Appends a JSON string with its quotes. A byte that is not UTF-8 becomes U+FFFD.
void append_json_string(std::string& out, std::string_view text);
void append_number(std::string& out, std::uint64_t number);

}  // namespace sparqlens
