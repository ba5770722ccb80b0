#include "analyzer/text/json_text.h"

#include <array>
#include <bit>
#include <charconv>
#include <cstring>

#include "analyzer/text/utf8.h"

namespace sparqlens {
namespace {

bool is_plain(unsigned char byte) {
  return byte >= 0x20 && byte < 0x80 && byte != '"' && byte != '\\';
}

/// The high bit of the lowest byte that is not plain, and perhaps those of higher ones.
std::uint64_t flags_of(std::uint64_t bytes) {
  constexpr std::uint64_t ones = 0x0101010101010101ULL;
  // Without a high bit in `bytes`, a subtraction sets one only if some byte is too small.
  const std::uint64_t flags = bytes | (bytes - ones * 0x20) | ((bytes ^ (ones * '"')) - ones) |
                              ((bytes ^ (ones * '\\')) - ones);
  return flags & (ones * 0x80);
}

std::size_t plain_length(std::string_view text) {
  std::size_t length = 0;
  for (std::uint64_t word = 0; length + sizeof word <= text.size(); length += sizeof word) {
    std::memcpy(&word, text.data() + length, sizeof word);
    const std::uint64_t flags = flags_of(word);
    if (flags == 0) continue;
    if (std::endian::native == std::endian::little) return length + std::countr_zero(flags) / 8;
    break;
  }
  while (length < text.size() && is_plain(static_cast<unsigned char>(text[length]))) ++length;
  return length;
}

void append_json_escape(TextBuffer& out, unsigned char byte) {
  constexpr std::string_view digits = "0123456789abcdef";
  out += '\\';
  switch (byte) {
    case '"': out += '"'; break;
    case '\\': out += '\\'; break;
    case '\n': out += 'n'; break;
    case '\r': out += 'r'; break;
    case '\t': out += 't'; break;
    default: ((out += "u00") += digits[byte >> 4U]) += digits[byte & 0xFU];
  }
}

}  // namespace

void append_json_string(std::string& out, std::string_view text) {
  TextBuffer buffer(out);
  append_json_string(buffer, text);
  buffer.flush();
}

void append_json_string(TextBuffer& out, std::string_view text) {
  out += '"';
  while (true) {
    const std::size_t plain = plain_length(text);
    out += text.substr(0, plain);
    text.remove_prefix(plain);
    if (text.empty()) break;
    const auto byte = static_cast<unsigned char>(text.front());
    std::size_t used = 1;
    if (byte < 0x80) {
      append_json_escape(out, byte);
    } else if (const std::size_t length = first_character(text).length; length > 0) {
      out += text.substr(0, length);
      used = length;
    } else {
      out += "\uFFFD";
    }
    text.remove_prefix(used);
  }
  out += '"';
}

void append_number(std::string& out, std::uint64_t number) { out += std::to_string(number); }

void append_number(TextBuffer& out, std::uint64_t number) {
  std::array<char, 20> digits{};
  const char* end = std::to_chars(digits.begin(), digits.end(), number).ptr;
  out += std::string_view(digits.data(), end);
}

}  // namespace sparqlens
