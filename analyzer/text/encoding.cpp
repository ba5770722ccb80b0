#include "analyzer/text/encoding.h"

#include <algorithm>
#include <array>
#include <utility>

#include "analyzer/text/utf8.h"

namespace sparqlens {
namespace {

using namespace std::string_view_literals;

/// The bytes 0x80 to 0x9F of Windows-1252, which is what "Latin-1" files usually hold.
constexpr std::array<char16_t, 32> windows_additions = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};

std::uint32_t read_unit(std::string_view bytes, bool big_endian) {
  std::uint32_t unit = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    unit = (unit << 8U) | static_cast<unsigned char>(bytes[big_endian ? i : bytes.size() - 1 - i]);
  }
  return unit;
}

std::size_t unit_bytes(Encoding encoding) {
  return encoding == Encoding::utf16_le || encoding == Encoding::utf16_be ? 2 : 4;
}

bool is_big_endian(Encoding encoding) {
  return encoding == Encoding::utf16_be || encoding == Encoding::utf32_be;
}

/// Queries and logs are largely ASCII, even where a comment is not.
bool has_much_ascii(std::string_view start, Encoding encoding) {
  const std::size_t width = unit_bytes(encoding);
  std::size_t ascii = 0;
  std::size_t other_order = 0;
  for (std::size_t at = 0; at + width <= start.size(); at += width) {
    const auto is_ascii = [&](bool big_endian) {
      const std::uint32_t unit = read_unit(start.substr(at, width), big_endian);
      return unit > 0 && unit < 0x80;
    };
    ascii += is_ascii(is_big_endian(encoding)) ? 1 : 0;
    other_order += is_ascii(!is_big_endian(encoding)) ? 1 : 0;
  }
  return ascii * 4 > start.size() / width && ascii > other_order * 4;
}

bool looks_like_latin1(std::string_view text) {
  if (is_ascii(text)) return false;
  for (; !text.empty(); text.remove_prefix(1)) {
    if (text.front() == no_character || first_character(text).length > 1) return false;
  }
  return true;
}

void append_unit(std::string& out, std::uint32_t unit, Encoding encoding) {
  const std::size_t width = unit_bytes(encoding);
  for (std::size_t i = 0; i < width; ++i) {
    out += static_cast<char>(unit >> (8 * (is_big_endian(encoding) ? width - 1 - i : i)));
  }
}

void append_wide(std::string& out, char32_t code, Encoding encoding) {
  if (unit_bytes(encoding) == 4 || code < 0x10000) return append_unit(out, code, encoding);
  append_unit(out, 0xD800 + ((code - 0x10000) >> 10U), encoding);
  append_unit(out, 0xDC00 + (code & 0x3FFU), encoding);
}

std::optional<char> latin1_byte(char32_t code) {
  const auto* addition = std::ranges::find(windows_additions, code);
  if (addition != windows_additions.end()) {
    return static_cast<char>(0x80 + (addition - windows_additions.begin()));
  }
  if (code < 0x80 || (code >= 0xA0 && code <= 0xFF)) return static_cast<char>(code);
  return std::nullopt;
}

}  // namespace

DetectedEncoding detect_encoding(std::string_view start) {
  constexpr std::pair<std::string_view, Encoding> marks[] = {
      {"\xEF\xBB\xBF"sv, Encoding::utf8},     {"\xFF\xFE\0\0"sv, Encoding::utf32_le},
      {"\0\0\xFE\xFF"sv, Encoding::utf32_be}, {"\xFF\xFE"sv, Encoding::utf16_le},
      {"\xFE\xFF"sv, Encoding::utf16_be},
  };
  for (const auto& [mark, encoding] : marks) {
    if (start.starts_with(mark)) return {encoding, mark.size()};
  }
  start = start.substr(0, 4096);
  if (start.find('\0') == std::string_view::npos) return {};
  for (const Encoding encoding :
       {Encoding::utf32_le, Encoding::utf32_be, Encoding::utf16_le, Encoding::utf16_be}) {
    if (has_much_ascii(start, encoding)) return {encoding};
  }
  return {};
}

std::size_t append_as_utf8(std::string& out, std::string_view bytes, Encoding encoding) {
  if (encoding == Encoding::utf8) {
    out += bytes;
    return bytes.size();
  }
  const std::size_t width = unit_bytes(encoding);
  const auto unit_at = [&](std::size_t at) {
    return read_unit(bytes.substr(at, width), is_big_endian(encoding));
  };
  std::size_t used = 0;
  for (; used + width <= bytes.size(); used += width) {
    std::uint32_t code_point = unit_at(used);
    if (width == 2 && is_high_surrogate(code_point)) {
      if (used + 2 * width > bytes.size()) break;
      if (const auto pair = surrogate_pair(code_point, unit_at(used + width))) {
        code_point = *pair;
        used += width;
      }
    }
    append_code_point(out, code_point);
  }
  return used;
}

bool repair_latin1(std::string& text) {
  if (!looks_like_latin1(text)) return false;
  std::string repaired;
  for (const char each : text) {
    const auto byte = static_cast<unsigned char>(each);
    const bool is_addition = byte >= 0x80 && byte < 0xA0;
    append_code_point(repaired, is_addition ? windows_additions[byte - 0x80] : byte);
  }
  text = std::move(repaired);
  return true;
}

DecodedText decode_text(std::string bytes) {
  const auto [encoding, mark_bytes] = detect_encoding(bytes);
  bytes.erase(0, mark_bytes);
  DecodedText decoded;
  if (encoding == Encoding::utf8) {
    decoded.text = std::move(bytes);
    decoded.latin1 = mark_bytes == 0 && repair_latin1(decoded.text);
  } else if (append_as_utf8(decoded.text, bytes, encoding) < bytes.size()) {
    decoded.text += no_character;
  }
  return decoded;
}

std::optional<std::string> encoded_like(std::string_view text, const std::string& original) {
  const auto [encoding, mark_bytes] = detect_encoding(original);
  const DecodedText decoded = decode_text(original);
  std::string out = original.substr(0, mark_bytes);
  if (encoding == Encoding::utf8 && !decoded.latin1) return out.append(text);
  if (find_invalid_utf8(decoded.text) || find_invalid_utf8(text)) return std::nullopt;
  while (!text.empty()) {
    const auto [code, length] = first_character(text);
    if (!decoded.latin1) {
      append_wide(out, code, encoding);
    } else if (const std::optional<char> byte = latin1_byte(code)) {
      out += *byte;
    } else {
      return std::nullopt;
    }
    text.remove_prefix(length);
  }
  return out;
}

}  // namespace sparqlens
