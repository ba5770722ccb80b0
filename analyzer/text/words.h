#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace sparqlens {

/// "1 row", "2 rows"; `many` is for a plural that is not made with an "s".
inline std::string counted(std::uint64_t count, std::string_view one, std::string_view many = {}) {
  const std::string text = std::to_string(count) + ' ';
  if (count == 1) return text + std::string(one);
  return text + (many.empty() ? std::string(one) + 's' : std::string(many));
}

template <class Range, class Print = std::identity>
std::string joined(const Range& range, std::string_view separator, Print print = {}) {
  std::string text;
  std::string_view between;
  for (const auto& item : range) {
    text.append(between).append(print(item));
    between = separator;
  }
  return text;
}

/// Joins the lines of each paragraph or list item, and breaks them anew.
inline std::string wrapped(std::string_view text, std::size_t width) {
  std::string out;
  std::size_t line_start = 0;
  std::string_view indent;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.find_first_of(" \n", at), text.size());
    const std::string_view word = text.substr(at, end - at);
    const bool starts_line = at > 0 && text[at - 1] == '\n';
    const bool starts_block = starts_line && (text[at - 2] == '\n' || word == "-");
    at = end + 1;
    if (starts_block) indent = word == "-" ? "  " : "";
    if (word.empty() && text[end] == ' ') continue;
    if (word.empty() || starts_block || out.size() - line_start + 1 + word.size() > width) {
      out += '\n';
      line_start = out.size();
      if (!word.empty() && !starts_block) out += indent;
    } else if (!out.empty()) {
      out += ' ';
    }
    out += word;
  }
  return out;
}

/// "a, b or c".
template <class Range>
std::string alternatives(const Range& range) {
  std::string text = joined(range, ", ");
  const std::size_t comma = text.rfind(", ");
  return comma == std::string::npos ? text : text.replace(comma, 2, " or ");
}

}  // namespace sparqlens
