#include "analyzer/text/line_index.h"

#include <algorithm>

namespace sparqlens {
namespace {

constexpr std::uint32_t block_size = 256;

/// The UTF-16 units of the code point that this byte starts; 0 if it continues one.
std::uint32_t utf16_units(char c) {
  const auto byte = static_cast<unsigned char>(c);
  if ((byte & 0xC0U) == 0x80U) return 0;
  return byte >= 0xF0U ? 2 : 1;
}

}  // namespace

LineIndex::LineIndex(std::string_view text) : text_(text), starts_{0} {
  Units units;
  for (std::uint32_t at = 0; at < text.size(); ++at) {
    if (at % block_size == 0) blocks_.push_back(units);
    const std::uint32_t width = utf16_units(text[at]);
    units.code_points += width != 0 ? 1 : 0;
    units.utf16 += width;
    const bool lone_return = text[at] == '\r' && (at + 1 == text.size() || text[at + 1] != '\n');
    if (text[at] == '\n' || lone_return) starts_.push_back(at + 1);
  }
  if (text.size() % block_size == 0) blocks_.push_back(units);
}

LineIndex::Units LineIndex::units_before(std::uint32_t offset) const {
  Units units = blocks_[offset / block_size];
  for (std::uint32_t at = offset - offset % block_size; at < offset; ++at) {
    const std::uint32_t width = utf16_units(text_[at]);
    units.code_points += width != 0 ? 1 : 0;
    units.utf16 += width;
  }
  return units;
}

std::uint32_t LineIndex::line_of(std::uint32_t offset) const {
  return static_cast<std::uint32_t>(std::upper_bound(starts_.begin(), starts_.end(), offset) -
                                    starts_.begin());
}

Position LineIndex::position(std::uint32_t offset) const {
  offset = std::min(offset, static_cast<std::uint32_t>(text_.size()));
  const std::uint32_t line = line_of(offset);
  const Units start = units_before(starts_[line - 1]);
  const Units here = units_before(offset);
  return {line, here.code_points - start.code_points + 1, here.utf16 - start.utf16 + 1};
}

Span LineIndex::line_span(std::uint32_t line) const {
  const auto size = static_cast<std::uint32_t>(text_.size());
  if (line == 0 || line > line_count()) return {size, size};
  Span span{starts_[line - 1], line < line_count() ? starts_[line] : size};
  while (!span.empty() && (text_[span.end - 1] == '\n' || text_[span.end - 1] == '\r')) --span.end;
  return span;
}

std::uint32_t LineIndex::offset_of_utf16(std::uint32_t line, std::uint32_t utf16_column) const {
  const Span span = line_span(line);
  std::uint32_t column = 1;
  for (std::uint32_t at = span.begin; at < span.end; ++at) {
    column += utf16_units(text_[at]);
    if (column > std::max(utf16_column, 1U)) return at;
  }
  return span.end;
}

}  // namespace sparqlens
