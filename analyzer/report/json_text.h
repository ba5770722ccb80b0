#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace sparqlens::report {

/// Appends a JSON string with its quotes. A byte that is not UTF-8 becomes U+FFFD.
void append_json_string(std::string& out, std::string_view text);
void append_number(std::string& out, std::uint64_t number);

/// The length of the UTF-8 sequence that a nonempty text starts with; 0 if it is malformed.
std::size_t utf8_sequence_length(std::string_view text);

}  // namespace sparqlens::report
