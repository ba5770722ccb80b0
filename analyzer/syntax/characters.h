#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/algebra/span.h"
#include "analyzer/rdf/characters.h"

// UTF-8 and the standard's escapes.

namespace sparqlens::syntax {

struct Character {
  char32_t code = 0;
  /// In bytes; 0 where the text does not begin with one.
  std::size_t length = 0;
};

Character first_character(std::string_view text);
/// The offset of the first byte that is not UTF-8.
std::optional<std::size_t> find_invalid_utf8(std::string_view text);

constexpr char to_upper(char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 32) : c; }
constexpr bool is_hex(char c) { return is_digit(c) || (to_upper(c) >= 'A' && to_upper(c) <= 'F'); }

std::string to_upper(std::string_view text);

/// The length of the `\uXXXX` or `\UXXXXXXXX` at the start of the text, or 0.
std::size_t code_point_escape_length(std::string_view text);
/// The same for any escape that a string may hold.
std::size_t string_escape_length(std::string_view text);

/// Appends the text with its backslash escapes replaced. False if one names no character.
bool append_unescaped(std::string& out, std::string_view text);

/// A text with its code point escapes replaced before scanning, as section 19.2 allows anywhere.
class Unescaped {
 public:
  explicit Unescaped(std::string_view original);

  bool differs() const { return !shifts_.empty(); }
  std::string_view text() const { return text_; }
  Span original_span(Span span) const;

 private:
  struct Shift {
    std::uint32_t offset, original;
  };

  std::uint32_t original_offset(std::uint32_t offset) const;

  std::string text_;
  std::vector<Shift> shifts_;
};

}  // namespace sparqlens::syntax
