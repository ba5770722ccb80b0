#include "analyzer/syntax/characters.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>

namespace sparqlens::syntax {

namespace {

Character read_escape(std::string_view text) {
  const std::size_t length = code_point_escape_length(text);
  std::uint32_t code = 0;
  if (length > 0) std::from_chars(text.data() + 2, text.data() + length, code, 16);
  return {code, length};
}

/// Programs written in Java and JavaScript escape a character past U+FFFF as a surrogate pair.
Character escaped_character(std::string_view text) {
  const Character high = read_escape(text);
  if (high.code >= 0xD800 && high.code < 0xDC00) {
    const Character low = read_escape(text.substr(high.length));
    if (low.code < 0xDC00 || low.code > 0xDFFF) return {};
    return {0x10000 + ((high.code - 0xD800) << 10) + (low.code - 0xDC00), high.length + low.length};
  }
  const bool valid = high.code <= 0x10FFFF && (high.code < 0xD800 || high.code > 0xDFFF);
  return valid ? high : Character{};
}

void append(std::string& out, char32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
  out.append(bytes.begin(), bytes.begin() + length);
}

char control_character(char letter) {
  switch (letter) {
    case 't': return '\t';
    case 'b': return '\b';
    case 'n': return '\n';
    case 'r': return '\r';
    case 'f': return '\f';
    default: return letter;
  }
}

bool starts_with_ascii_word(std::string_view text) {
  std::uint64_t word = 0;
  if (text.size() < sizeof word) return false;
  std::memcpy(&word, text.data(), sizeof word);
  return (word & 0x8080808080808080U) == 0;
}

}  // namespace

Character first_character(std::string_view text) {
  utf8proc_int32_t code = 0;
  const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                       static_cast<utf8proc_ssize_t>(text.size()), &code);
  if (length <= 0) return {};
  return {static_cast<char32_t>(code), static_cast<std::size_t>(length)};
}

std::optional<std::size_t> find_invalid_utf8(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    const std::size_t length = starts_with_ascii_word(rest) ? 8 : first_character(rest).length;
    if (length == 0) return at;
    at += length;
  }
  return std::nullopt;
}

std::string to_upper(std::string_view text) {
  std::string upper(text);
  for (char& c : upper) c = to_upper(c);
  return upper;
}

std::size_t code_point_escape_length(std::string_view text) {
  const std::size_t length = text.starts_with("\\u") ? 6 : text.starts_with("\\U") ? 10 : 0;
  if (length == 0 || text.size() < length) return 0;
  return std::ranges::all_of(text.substr(2, length - 2), is_hex) ? length : 0;
}

std::size_t string_escape_length(std::string_view text) {
  constexpr std::string_view simple = "tbnrf\\\"'";
  if (text.size() > 1 && simple.find(text[1]) != std::string_view::npos) return 2;
  return code_point_escape_length(text);
}

bool append_unescaped(std::string& out, std::string_view text) {
  for (std::size_t at = text.find('\\'); at < text.size(); at = text.find('\\')) {
    out += text.substr(0, at);
    text.remove_prefix(at);
    if (code_point_escape_length(text) == 0) {
      out += control_character(text[1]);
      text.remove_prefix(2);
      continue;
    }
    const Character character = escaped_character(text);
    if (character.length == 0) return false;
    append(out, character.code);
    text.remove_prefix(character.length);
  }
  out += text;
  return true;
}

Unescaped::Unescaped(std::string_view original) {
  for (std::size_t at = 0; at < original.size();) {
    const std::string_view rest = original.substr(at);
    if (const Character character = escaped_character(rest); character.length > 0) {
      append(text_, character.code);
      at += character.length;
      shifts_.push_back({static_cast<std::uint32_t>(text_.size()), static_cast<std::uint32_t>(at)});
    } else {
      const std::size_t length = rest.starts_with("\\\\") ? 2 : 1;
      text_ += rest.substr(0, length);
      at += length;
    }
  }
}

Span Unescaped::original_span(Span span) const {
  return {original_offset(span.begin), original_offset(span.end)};
}

std::uint32_t Unescaped::original_offset(std::uint32_t offset) const {
  const auto after = std::upper_bound(shifts_.begin(), shifts_.end(), offset,
                                      [](std::uint32_t at, Shift s) { return at < s.offset; });
  if (after == shifts_.begin()) return offset;
  const Shift shift = *std::prev(after);
  return shift.original + (offset - shift.offset);
}

}  // namespace sparqlens::syntax
