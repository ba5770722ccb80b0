#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <initializer_list>
#include <string>
#include <string_view>

// Small operations on UTF-8 text. Case and character classes are ASCII's, whatever the locale.

namespace sparqlens {

inline constexpr std::size_t npos = std::string_view::npos;

constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_letter(char c) { return is_lower(c) || is_upper(c); }
constexpr bool is_alphanumeric(char c) { return is_letter(c) || is_digit(c); }
constexpr bool is_word_character(char c) { return is_alphanumeric(c) || c == '_'; }
constexpr char other_case(char c) { return is_letter(c) ? static_cast<char>(c ^ ('a' - 'A')) : c; }
constexpr char to_lower(char c) { return is_upper(c) ? other_case(c) : c; }
constexpr char to_upper(char c) { return is_lower(c) ? other_case(c) : c; }
constexpr bool is_hex(char c) { return is_digit(c) || (to_upper(c) >= 'A' && to_upper(c) <= 'F'); }
constexpr bool starts_character(char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80U; }

constexpr bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != npos;
}
/// For a long text, in which `find` would stop at each first character of the part.
inline bool long_text_contains(std::string_view text, std::string_view part) {
  return !text.empty() && memmem(text.data(), text.size(), part.data(), part.size()) != nullptr;
}
constexpr bool contains(std::string_view text, char c) { return text.find(c) != npos; }

constexpr bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

inline constexpr auto iri_bytes = [] {
  std::array<bool, 256> allowed{};
  std::fill(allowed.begin() + ' ' + 1, allowed.end(), true);
  for (const unsigned char c : std::string_view("<>\"{}|^`\\")) allowed[c] = false;
  return allowed;
}();

/// Whether it may stand between the angle brackets of an IRI.
constexpr bool is_iri_byte(char c) { return iri_bytes[static_cast<unsigned char>(c)]; }

inline bool same_ignoring_case(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, [](char x, char y) { return to_lower(x) == to_lower(y); });
}

/// Turns the case of the letters for which `turns` is true.
inline std::string with_case_turned(std::string_view text, bool (*turns)(char)) {
  std::string turned(text);
  for (char& c : turned) c = turns(c) ? other_case(c) : c;
  return turned;
}
inline std::string lowered(std::string_view text) { return with_case_turned(text, is_upper); }
inline std::string to_upper(std::string_view text) { return with_case_turned(text, is_lower); }

constexpr std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

constexpr std::string_view trimmed(std::string_view text, std::string_view spaces) {
  text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
  return text.substr(0, text.find_last_not_of(spaces) + 1);
}

/// With one space for each run of spaces and line ends.
inline std::string on_one_line(std::string_view text) {
  std::string line;
  for (const char c : trimmed(text)) {
    if (!is_space(c) || !line.ends_with(' ')) line += is_space(c) ? ' ' : c;
  }
  return line;
}

/// The next CR or LF. `find_first_of` makes a call for each character.
constexpr std::size_t find_line_end(std::string_view text, std::size_t from) {
  while (from < text.size() && text[from] != '\n' && text[from] != '\r') ++from;
  return from < text.size() ? from : npos;
}

constexpr bool has_space(std::string_view text) {
  return contains(text, ' ') || contains(text, '\n') || contains(text, '\t');
}

/// The letters, digits and underscores that the text starts with.
constexpr std::string_view first_word(std::string_view text) {
  return {text.begin(), std::ranges::find_if_not(text, is_word_character)};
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

}  // namespace sparqlens
