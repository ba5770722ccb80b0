#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "analyzer/text/text_buffer.h"

namespace sparqlens {

/// Appends a JSON string with its quotes. A byte that is not UTF-8 becomes U+FFFD.
void append_json_string(std::string& out, std::string_view text);
void append_json_string(TextBuffer& out, std::string_view text);
void append_number(std::string& out, std::uint64_t number);
void append_number(TextBuffer& out, std::uint64_t number);

}  // namespace sparqlens
