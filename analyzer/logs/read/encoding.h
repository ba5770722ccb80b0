#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// Text as people save it, turned into UTF-8.
namespace sparqlens::logs {

enum class Encoding : std::uint8_t { utf8, utf16_le, utf16_be, utf32_le, utf32_be };

struct DetectedEncoding {
  Encoding encoding = Encoding::utf8;
  /// The length of the byte-order mark, if there is one.
  std::size_t mark_bytes = 0;
};

/// From the start of a file: by its byte-order mark, or else by where its zero bytes stand.
DetectedEncoding detect_encoding(std::string_view start);

/// A number that is no character becomes the byte 0xFF, which no UTF-8 text holds, so that it is
/// not misread.
void append_code_point(std::string& out, std::uint32_t code_point);
/// The character that two units of UTF-16 stand for, if they are a pair.
std::optional<std::uint32_t> surrogate_pair(std::uint32_t high, std::uint32_t low);

/// Appends the whole characters of `bytes` as UTF-8, and gives the number of bytes used.
std::size_t append_as_utf8(std::string& out, std::string_view bytes, Encoding encoding);

/// Rewrites a text that is not UTF-8 as Latin-1 (with the additions of Windows-1252), and tells
/// whether it did. A text that also holds UTF-8 beyond ASCII is damaged, and is left as it is.
bool repair_latin1(std::string& text);

struct DecodedText {
  std::string text;
  /// This was a guess, of which the user must be told.
  bool latin1 = false;
};

/// A whole file, without its byte-order mark. Line ends stay as they are.
DecodedText decode_text(std::string bytes);

}  // namespace sparqlens::logs
