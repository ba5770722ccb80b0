#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// Text as people save it, turned into UTF-8.
namespace sparqlens {

enum class Encoding : std::uint8_t { utf8, utf16_le, utf16_be, utf32_le, utf32_be };

struct DetectedEncoding {
  Encoding encoding = Encoding::utf8;
  /// The length of the byte-order mark, if there is one.
  std::size_t mark_bytes = 0;
};

/// From the start of a file: by its byte-order mark, or else by where its zero bytes stand.
DetectedEncoding detect_encoding(std::string_view start);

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

/// The way back: a text in the encoding of the file `original`, with its byte-order mark if it has
/// one. Nothing if that encoding lacks a character, or if decoding the original lost one.
std::optional<std::string> encoded_like(std::string_view text, const std::string& original);

}  // namespace sparqlens
