#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace sparqlens {

/// No UTF-8 text holds this byte, so what it stands for is not misread.
inline constexpr char no_character = '\xFF';

struct Character {
  char32_t code = 0;
  /// In bytes; 0 where the text does not begin with one.
  std::size_t length = 0;
};

Character first_character(std::string_view text);
bool is_ascii(std::string_view text);
/// The offset of the first byte that is not UTF-8.
std::optional<std::size_t> find_invalid_utf8(std::string_view text);

/// A number that is no character becomes `no_character`.
void append_code_point(std::string& out, char32_t code);
/// The character that two units of UTF-16 stand for, if they are a pair.
std::optional<char32_t> surrogate_pair(char32_t high, char32_t low);
constexpr bool is_high_surrogate(char32_t unit) { return unit >= 0xD800 && unit < 0xDC00; }

}  // namespace sparqlens
