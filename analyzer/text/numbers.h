#pragma once

#include <charconv>
#include <optional>
#include <string_view>

// Numbers are read alike in every locale.

namespace sparqlens {

/// All of the text as a whole number of this type, with an optional sign.
template <class Integer>
std::optional<Integer> read_integer(std::string_view text, int base = 10) {
  if (text.starts_with('+')) text.remove_prefix(1);
  Integer number{};
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number, base);
  return error == std::errc() && end == text.end() ? std::optional(number) : std::nullopt;
}

struct LeadingReal {
  double value = 0;
  /// 0 if the text starts with no number.
  std::size_t length = 0;
};

/// The nearest double, or float, to the number that the text starts with. What is too large for one
/// is infinite.
LeadingReal read_real(std::string_view text, bool as_float = false);

}  // namespace sparqlens
