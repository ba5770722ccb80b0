#include "analyzer/text/json_writer.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "analyzer/text/utf8.h"

namespace sparqlens {
namespace {

using namespace std::string_view_literals;

bool is_plain(unsigned char byte) {
  return byte >= 0x20 && byte < 0x80 && byte != '"' && byte != '\\';
}

/// Eight bytes at a time, which saves 3% of the instructions of `log`.
std::size_t plain_length(std::string_view text) {
  constexpr std::uint64_t ones = 0x0101010101010101ULL;
  std::size_t length = 0;
  for (std::uint64_t word = 0; length < text.size() && text.size() >= sizeof word;) {
    const std::size_t at = std::min(length, text.size() - sizeof word);
    std::memcpy(&word, text.data() + at, sizeof word);
    // Without a high bit in the word, a subtraction sets one only if some byte is too small.
    const std::uint64_t flags = (word | (word - ones * 0x20) | ((word ^ (ones * '"')) - ones) |
                                 ((word ^ (ones * '\\')) - ones)) &
                                (ones * 0x80);
    if (flags != 0 && std::endian::native == std::endian::little)
      return at + std::countr_zero(flags) / 8;
    if (flags != 0) break;
    length = at + sizeof word;
  }
  while (length < text.size() && is_plain(text[length])) ++length;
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
    default: ((out += "u00") += digits[byte >> 4U]) += digits[byte & 0xFU];
  }
}

}  // namespace

void JsonWriter::token(std::string_view text) {
  separate();
  out_ += text;
  needs_comma_ = true;
}

void JsonWriter::string(std::string_view text) {
  out_ += std::exchange(needs_comma_, true) ? ",\""sv : "\""sv;
  while (true) {
    const std::size_t plain = plain_length(text);
    out_ += text.substr(0, plain);
    text.remove_prefix(plain);
    if (text.empty()) break;
    const auto byte = static_cast<unsigned char>(text.front());
    std::size_t used = 1;
    if (byte < 0x80) {
      append_json_escape(out_, byte);
    } else if (const std::size_t length = first_character(text).length; length > 0) {
      out_ += text.substr(0, length);
      used = length;
    } else {
      out_ += "\uFFFD";
    }
    text.remove_prefix(used);
  }
  out_ += '"';
}

}  // namespace sparqlens
