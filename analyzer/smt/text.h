#pragma once

#include <algorithm>
#include <string>
#include <string_view>

// Small operations on UTF-8 text.

namespace sparqlens::smt {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
inline bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
inline bool is_letter(char c) { return is_lower(c) || is_upper(c); }
inline char other_case(char c) { return is_letter(c) ? static_cast<char>(c ^ ('a' - 'A')) : c; }
inline bool starts_character(char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80U; }

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

inline std::size_t character_count(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, starts_character));
}

/// The bytes that the first `count` characters fill; all of them if there are fewer.
inline std::size_t size_of_first(std::string_view text, std::size_t count) {
  std::size_t size = 0;
  for (; size < text.size(); ++size) {
    if (starts_character(text[size]) && count-- == 0) break;
  }
  return size;
}

/// Turns the case of the ASCII letters for which `turns` is true.
inline std::string with_case_turned(std::string_view text, bool (*turns)(char)) {
  std::string turned(text);
  for (char& c : turned) c = turns(c) ? other_case(c) : c;
  return turned;
}

inline std::string lowered(std::string_view text) { return with_case_turned(text, is_upper); }

}  // namespace sparqlens::smt
