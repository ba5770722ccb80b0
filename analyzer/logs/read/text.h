#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "analyzer/rdf/characters.h"

// The spellings that logs wrap text in. Case and character classes are ASCII's.
namespace sparqlens::logs {

inline constexpr std::size_t npos = std::string_view::npos;

constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

std::string_view trimmed(std::string_view text);
bool has_space(std::string_view text);
/// The letters, digits and underscores that the text starts with.
std::string_view first_word(std::string_view text);

/// A `%` without two hexadecimal digits stays as it is.
std::string url_decoded(std::string_view text, bool plus_is_space = true);
/// Reads the backslash escapes of JSON, Turtle and Apache's logs. Any other stays as it is.
std::string unescaped(std::string_view text);
/// The place of the first `quote` from `from` on that no backslash escapes.
std::size_t find_unescaped(std::string_view text, std::string_view quote, std::size_t from = 0);
/// The content of the string in double quotes that the text starts with, if it is closed.
std::optional<std::string> quoted_string(std::string_view text);

}  // namespace sparqlens::logs
