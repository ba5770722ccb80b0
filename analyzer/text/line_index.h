#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "analyzer/text/span.h"

namespace sparqlens {

/// Lines and columns count from 1.
struct Position {
  std::uint32_t line = 1;
  /// In code points.
  std::uint32_t column = 1;
  std::uint32_t utf16_column = 1;

  bool operator==(const Position&) const = default;
};

/// Maps the bytes of a UTF-8 text to lines and columns. A line ends in LF, CRLF or CR. The text
/// must outlive the index.
class LineIndex {
 public:
  explicit LineIndex(std::string_view text);

  std::string_view text() const { return text_; }
  std::uint32_t line_count() const { return static_cast<std::uint32_t>(starts_.size()); }
  /// An offset past the end stands for the end.
  Position position(std::uint32_t offset) const;
  std::uint32_t line_of(std::uint32_t offset) const;
  /// A line without its line end; past the last line, the empty span at the end.
  Span line_span(std::uint32_t line) const;
  /// A column past the end of its line stands for that end.
  std::uint32_t offset_of_utf16(std::uint32_t line, std::uint32_t utf16_column) const;

 private:
  struct Units {
    std::uint32_t code_points = 0, utf16 = 0;
  };

  static Units with_units(Units units, std::string_view text);
  Units units_before(std::uint32_t offset) const;

  std::string_view text_;
  std::vector<std::uint32_t> starts_;
  /// The units before each block of the text, so that a long line is not counted again and again.
  /// Empty for ASCII.
  std::vector<Units> blocks_;
};

}  // namespace sparqlens
