#include "analyzer/text/escapes.h"

#include <algorithm>
#include <charconv>

namespace sparqlens {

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
  const Character low = read_escape(text.substr(high.length));
  if (const auto pair = surrogate_pair(high.code, low.code)) {
    return {*pair, high.length + low.length};
  }
  const bool valid = high.code <= 0x10FFFF && (high.code < 0xD800 || high.code > 0xDFFF);
  return valid ? high : Character{};
}

/// The byte that two hexadecimal digits spell.
std::optional<char> hex_byte(std::string_view text) {
  if (text.size() < 2 || !is_hex(text[0]) || !is_hex(text[1])) return std::nullopt;
  const auto value = [](char c) { return is_digit(c) ? c - '0' : to_lower(c) - 'a' + 10; };
  return static_cast<char>(value(text[0]) * 16 + value(text[1]));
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

}  // namespace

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

std::size_t append_escape(std::string& out, std::string_view text) {
  if (text.size() > 1 && contains("nrtbf\"'\\/", text[1])) {
    out += control_character(text[1]);
    return 2;
  }
  if (const auto byte = text.starts_with("\\x") ? hex_byte(text.substr(2)) : std::nullopt) {
    out += *byte;
    return 4;
  }
  if (const Character character = escaped_character(text); character.length > 0) {
    append_code_point(out, character.code);
    return character.length;
  }
  const std::size_t length = code_point_escape_length(text);
  out += length > 0 ? no_character : '\\';
  return std::max<std::size_t>(length, 1);
}

std::string unescaped(std::string_view text) {
  std::string out;
  out.reserve(text.size());
  for (std::size_t at = text.find('\\'); at != npos; at = text.find('\\')) {
    out += text.substr(0, at);
    text.remove_prefix(at + append_escape(out, text.substr(at)));
  }
  return out += text;
}

std::size_t find_unescaped(std::string_view text, std::string_view quote, std::size_t from) {
  for (std::size_t at = text.find(quote, from); at != npos; at = text.find(quote, at + 1)) {
    std::size_t backslashes = 0;
    while (at - backslashes > from && text[at - backslashes - 1] == '\\') ++backslashes;
    if (backslashes % 2 == 0) return at;
  }
  return npos;
}

std::optional<std::string> quoted_string(std::string_view text) {
  const std::size_t end = text.starts_with('"') ? find_unescaped(text, "\"", 1) : npos;
  if (end == npos) return std::nullopt;
  return unescaped(text.substr(1, end - 1));
}

std::string url_decoded(std::string_view text, bool plus_is_space) {
  std::string out(text.size(), '\0');
  char* next = out.data();
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto byte = text[at] == '%' ? hex_byte(text.substr(at + 1)) : std::nullopt;
    *next++ = byte.value_or(text[at] == '+' && plus_is_space ? ' ' : text[at]);
    if (byte) at += 2;
  }
  out.resize(static_cast<std::size_t>(next - out.data()));
  return out;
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
    append_code_point(out, character.code);
    text.remove_prefix(character.length);
  }
  out += text;
  return true;
}

Unescaped::Unescaped(std::string_view original) {
  for (std::size_t at = 0; at < original.size();) {
    const std::string_view rest = original.substr(at);
    if (const Character character = escaped_character(rest); character.length > 0) {
      append_code_point(text_, character.code);
      at += character.length;
      shifts_.push_back({static_cast<std::uint32_t>(text_.size()), static_cast<std::uint32_t>(at)});
    } else {
      const std::size_t length =
          rest.starts_with("\\\\") ? 2 : std::min(rest.find('\\', 1), rest.size());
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

}  // namespace sparqlens
