#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/text/characters.h"
#include "analyzer/text/span.h"
#include "analyzer/text/utf8.h"

// Backslash escapes and percent-encoding.

namespace sparqlens {

/// The length of the `\uXXXX` or `\UXXXXXXXX` at the start of the text, or 0.
std::size_t code_point_escape_length(std::string_view text);
/// The same for any escape that a string may hold.
std::size_t string_escape_length(std::string_view text);

/// Appends what the backslash at the start of the text stands for in JSON, Turtle or Apache's logs,
/// and gives the length of the escape. Before anything else a backslash stands for itself.
std::size_t append_escape(std::string& out, std::string_view text);
/// The same for a whole text.
std::string unescaped(std::string_view text);
/// The place of the first `quote` from `from` on that no backslash escapes.
std::size_t find_unescaped(std::string_view text, std::string_view quote, std::size_t from = 0);
/// The content of the string in double quotes that the text starts with, if it is closed.
std::optional<std::string> quoted_string(std::string_view text);
/// A `%` without two hexadecimal digits stays as it is.
std::string url_decoded(std::string_view text, bool plus_is_space = true);

/// Appends a token of SPARQL with its backslash escapes replaced. False if one names no character.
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

}  // namespace sparqlens
