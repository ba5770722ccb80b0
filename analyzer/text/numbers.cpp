#include "analyzer/text/numbers.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace sparqlens {

namespace {

/// Of a number without a sign that is out of range: whether it is so by being large.
bool is_huge(std::string_view number) {
  const std::string_view digits = number.substr(0, number.find_first_of("eE"));
  const std::string_view power = number.substr(std::min(digits.size() + 1, number.size()));
  const std::optional<std::int32_t> exponent =
      power.empty() ? 0 : read_integer<std::int32_t>(power);
  if (!exponent) return !power.starts_with('-');
  const auto point = static_cast<std::int64_t>(std::min(digits.find('.'), digits.size()));
  return point - static_cast<std::int64_t>(digits.find_first_not_of("0.")) + *exponent > 0;
}

}  // namespace

LeadingReal read_real(std::string_view text, bool as_float) {
  const bool is_negative = text.starts_with('-');
  const std::string_view rest = text.substr(is_negative || text.starts_with('+') ? 1 : 0);
  if (rest.starts_with('-')) return {};
  float single = 0;
  double value = 0;
  const auto [end, error] = as_float ? std::from_chars(rest.begin(), rest.end(), single)
                                     : std::from_chars(rest.begin(), rest.end(), value);
  if (error == std::errc::invalid_argument) return {};
  if (as_float) value = single;
  if (error == std::errc::result_out_of_range) value = is_huge({rest.begin(), end}) ? HUGE_VAL : 0;
  return {is_negative ? -value : value, static_cast<std::size_t>(end - text.begin())};
}

}  // namespace sparqlens
