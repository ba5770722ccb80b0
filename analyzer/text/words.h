#pragma once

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

/// "a, b or c".
template <class Range>
std::string alternatives(const Range& range) {
  std::string text = joined(range, ", ");
  const std::size_t comma = text.rfind(", ");
  return comma == std::string::npos ? text : text.replace(comma, 2, " or ");
}

}  // namespace sparqlens
