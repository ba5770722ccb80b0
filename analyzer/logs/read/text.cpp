#include "analyzer/logs/read/text.h"

#include <algorithm>
#include <charconv>
#include <cstdint>

#include "analyzer/logs/read/encoding.h"

namespace sparqlens::logs {
namespace {

int hex_value(char c) {
  if (is_digit(c)) return c - '0';
  const char letter = to_lower(c);
  return letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : -1;
}

/// The number in an escape such as `\u00e9`, if the text starts with one.
std::optional<std::uint32_t> numeric_escape(std::string_view text, std::string_view lead,
                                            std::size_t digits) {
  if (!text.starts_with(lead) || text.size() < lead.size() + digits) return std::nullopt;
  const char* first = text.data() + lead.size();
  std::uint32_t number = 0;
  if (std::from_chars(first, first + digits, number, 16).ptr != first + digits) return std::nullopt;
  return number;
}

/// For a text that starts with a backslash; gives the length of the escape.
std::size_t append_escape(std::string& out, std::string_view text) {
  constexpr std::string_view letters = "nrtbf\"'\\/";
  constexpr std::string_view meanings = "\n\r\t\b\f\"'\\/";
  if (const std::size_t found = text.size() > 1 ? letters.find(text[1]) : npos; found != npos) {
    out += meanings[found];
    return 2;
  }
  if (const auto byte = numeric_escape(text, "\\x", 2)) {
    out += static_cast<char>(*byte);
    return 4;
  }
  if (const auto code_point = numeric_escape(text, "\\U", 8)) {
    append_code_point(out, *code_point);
    return 10;
  }
  if (const auto unit = numeric_escape(text, "\\u", 4)) {
    const auto pair = surrogate_pair(*unit, numeric_escape(text.substr(6), "\\u", 4).value_or(0));
    append_code_point(out, pair.value_or(*unit));
    return pair ? 12 : 6;
  }
  out += '\\';
  return 1;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

bool has_space(std::string_view text) {
  return contains(text, ' ') || contains(text, '\n') || contains(text, '\t');
}

std::string_view first_word(std::string_view text) {
  return {text.begin(), std::ranges::find_if_not(text, is_word_character)};
}

std::string url_decoded(std::string_view text, bool plus_is_space) {
  std::string out(text.size(), '\0');
  char* next = out.data();
  for (std::size_t at = 0; at < text.size(); ++at) {
    char c = text[at];
    if (c == '+' && plus_is_space) {
      c = ' ';
    } else if (c == '%' && at + 2 < text.size()) {
      const int high = hex_value(text[at + 1]);
      const int low = hex_value(text[at + 2]);
      if (high >= 0 && low >= 0) {
        c = static_cast<char>(high * 16 + low);
        at += 2;
      }
    }
    *next++ = c;
  }
  out.resize(static_cast<std::size_t>(next - out.data()));
  return out;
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

}  // namespace sparqlens::logs
