#pragma once

#include <algorithm>
#include <string_view>

#include "analyzer/text/characters.h"
#include "analyzer/text/tokens.h"

// Looks at what comes next in a text that may be SPARQL.
namespace sparqlens {

inline std::size_t comment_length(std::string_view text) {
  return std::min(find_line_end(text, 0), text.size());
}

inline std::string_view after_comments(std::string_view text) {
  text = trimmed(text);
  while (text.starts_with('#')) text = trimmed(text.substr(comment_length(text)));
  return text;
}

inline bool starts_with_any(std::string_view text, std::string_view characters) {
  return !text.empty() && contains(characters, text.front());
}

inline bool starts_with_prefixed_name(std::string_view text) {
  const auto is_part = [](char c) {
    return is_word_character(c) || c == '-' || c == '.' || (c & 0x80);
  };
  const auto* end = std::ranges::find_if_not(text, is_part);
  return end != text.end() && *end == ':';
}

inline bool needs_no_braces(std::string_view keyword) {
  return is_among(keyword, "describe load clear drop create add move copy");
}

}  // namespace sparqlens
