#include "analyzer/text/line_index.h"

#include <algorithm>

#include "analyzer/text/characters.h"
#include "analyzer/text/utf8.h"

namespace sparqlens {
namespace {

constexpr std::uint32_t block_size = 64;
constexpr std::size_t first_lines = 32;

/// The UTF-16 units of the code point that this byte starts; 0 if it continues one.
std::uint32_t utf16_units(char c) {
  const auto byte = static_cast<unsigned char>(c);
  if ((byte & 0xC0U) == 0x80U) return 0;
  return byte >= 0xF0U ? 2 : 1;
}

}  // namespace

LineIndex::LineIndex(std::string_view text) : text_(text) {
  starts_.reserve(first_lines);
  starts_.push_back(0);
  const bool has_returns = contains(text, '\r');
  const auto next_end = [&](std::size_t from) {
    return has_returns ? find_line_end(text, from) : text.find('\n', from);
  };
  for (std::size_t at = next_end(0); at != npos; at = next_end(at + 1)) {
    if (text.substr(at, 2) != "\r\n") starts_.push_back(static_cast<std::uint32_t>(at + 1));
  }
  if (is_ascii(text)) return;
  blocks_.emplace_back();
  for (std::uint32_t end = block_size; end <= text.size(); end += block_size) {
    blocks_.push_back(with_units(blocks_.back(), text.substr(end - block_size, block_size)));
  }
}

LineIndex::Units LineIndex::with_units(Units units, std::string_view text) {
  const auto size = static_cast<std::uint32_t>(text.size());
  if (is_ascii(text)) return {units.code_points + size, units.utf16 + size};
  for (const char c : text) {
    const std::uint32_t width = utf16_units(c);
    units.code_points += width != 0 ? 1 : 0;
    units.utf16 += width;
  }
  return units;
}

LineIndex::Units LineIndex::units_before(std::uint32_t offset) const {
  if (blocks_.empty()) return {offset, offset};
  const std::uint32_t rest = offset % block_size;
  return with_units(blocks_[offset / block_size], text_.substr(offset - rest, rest));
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
