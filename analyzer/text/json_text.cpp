#include "analyzer/text/json_text.h"

#include <array>
#include <charconv>
#include <cstring>

#include "analyzer/text/utf8.h"

namespace sparqlens {
namespace {

bool is_plain(unsigned char byte) {
  return byte >= 0x20 && byte < 0x80 && byte != '"' && byte != '\\';
}

/// Whether all eight bytes are plain.
bool are_plain(std::uint64_t bytes) {
  constexpr std::uint64_t ones = 0x0101010101010101ULL;
  // Without a high bit in `bytes`, a subtraction sets one only if some byte is too small.
  const std::uint64_t flags = bytes | (bytes - ones * 0x20) | ((bytes ^ (ones * '"')) - ones) |
                              ((bytes ^ (ones * '\\')) - ones);
  return (flags & (ones * 0x80)) == 0;
}

std::size_t plain_length(std::string_view text) {
  std::size_t length = 0;
  for (std::uint64_t word = 0; length + sizeof word <= text.size(); length += sizeof word) {
    std::memcpy(&word, text.data() + length, sizeof word);
    if (!are_plain(word)) break;
  }
  while (length < text.size() && is_plain(static_cast<unsigned char>(text[length]))) ++length;
  return length;
}

void append_json_escape(std::string& out, unsigned char byte) {
  constexpr std::string_view digits = "0123456789abcdef";
  out += '\\';
  switch (byte) {
    case '"': out += '"'; break;
    case '\\': out += '\\'; break;
    case '\n': out += 'n'; break;
    case '\r': out += 'r'; break;
    case '\t': out += 't'; break;
    default: out += {'u', '0', '0', digits[byte >> 4U], digits[byte & 0xFU]};
  }
}

}  // namespace

void append_json_string(std::string& out, std::string_view text) {
  out += '"';
  while (true) {
    const std::size_t plain = plain_length(text);
    out.append(text.data(), plain);
    text.remove_prefix(plain);
    if (text.empty()) break;
    const auto byte = static_cast<unsigned char>(text.front());
    std::size_t used = 1;
    if (byte < 0x80) {
      append_json_escape(out, byte);
    } else if (const std::size_t length = first_character(text).length; length > 0) {
      out.append(text.data(), length);
      used = length;
    } else {
      out += "\uFFFD";
    }
    text.remove_prefix(used);
  }
  out += '"';
}

void append_number(std::string& out, std::uint64_t number) {
  std::array<char, 20> digits{};
  const char* end = std::to_chars(digits.begin(), digits.end(), number).ptr;
  out.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

}  // namespace sparqlens
