#include "analyzer/text/utf8.h"

#include <unistr.h>

#include <array>
#include <cstdint>
#include <cstring>

namespace sparqlens {

Character first_character(std::string_view text) {
  if (text.empty()) return {};
  if (static_cast<unsigned char>(text[0]) < 0x80) return {static_cast<char32_t>(text[0]), 1};
  ucs4_t code = 0;
  const int length =
      u8_mbtoucr(&code, reinterpret_cast<const std::uint8_t*>(text.data()), text.size());
  if (length <= 0) return {};
  return {static_cast<char32_t>(code), static_cast<std::size_t>(length)};
}

bool is_ascii(std::string_view text) {
  std::uint64_t bits = 0;
  for (std::uint64_t word = 0; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
    std::memcpy(&word, text.data(), sizeof word);
    bits |= word;
  }
  for (const char byte : text) bits |= static_cast<unsigned char>(byte);
  return (bits & 0x8080808080808080ULL) == 0;
}

std::optional<std::size_t> find_invalid_utf8(std::string_view text) {
  if (is_ascii(text)) return std::nullopt;
  for (std::size_t at = 0; at < text.size();) {
    const bool is_plain = static_cast<unsigned char>(text[at]) < 0x80;
    const std::size_t length = is_plain ? 1 : first_character(text.substr(at)).length;
    if (length == 0) return at;
    at += length;
  }
  return std::nullopt;
}

void append_code_point(std::string& out, char32_t code) {
  std::array<std::uint8_t, 4> bytes{};
  const int length = u8_uctomb(bytes.data(), code, bytes.size());
  if (length > 0) {
    out.append(bytes.begin(), bytes.begin() + length);
  } else {
    out += no_character;
  }
}

std::optional<char32_t> surrogate_pair(char32_t high, char32_t low) {
  if (!is_high_surrogate(high) || low < 0xDC00 || low > 0xDFFF) return std::nullopt;
  return 0x10000 + ((high & 0x3FFU) << 10U) + (low & 0x3FFU);
}

}  // namespace sparqlens
