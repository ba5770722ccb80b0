#include "analyzer/rdf/decimal.h"

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <limits>

#include "analyzer/text/numbers.h"

namespace sparqlens {

namespace {

using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

constexpr std::uint32_t small_digits = 18;
constexpr std::uint32_t quotient_places = 24;

Integer ten_to(std::size_t exponent) { return pow(Integer(10), static_cast<unsigned>(exponent)); }

std::int64_t small_ten_to(std::uint32_t exponent) {
  std::int64_t power = 1;
  while (exponent-- > 0) power *= 10;
  return power;
}

std::int64_t small_integer(std::string_view digits) {
  std::int64_t value = 0;
  for (const char digit : digits) value = value * 10 + (digit - '0');
  return value;
}

/// By halves, which keeps a very long number from taking quadratic time.
Integer big_integer(std::string_view digits) {
  if (digits.size() <= small_digits) return small_integer(digits);
  const std::size_t low = digits.size() / 2;
  const std::size_t high = digits.size() - low;
  return big_integer(digits.substr(0, high)) * ten_to(low) + big_integer(digits.substr(high));
}

}  // namespace

struct Decimal::Big {
  Integer value;
};

Decimal Decimal::normal(std::int64_t digits, std::uint32_t scale) {
  for (; scale > 0 && digits % 10 == 0; --scale) digits /= 10;
  Decimal number(digits);
  number.scale_ = scale;
  return number;
}

Decimal Decimal::normal(Big digits, std::uint32_t scale) {
  for (; scale > 0 && digits.value % 10 == 0; --scale) digits.value /= 10;
  using Limits = std::numeric_limits<std::int64_t>;
  if (digits.value >= Limits::min() && digits.value <= Limits::max()) {
    return normal(digits.value.convert_to<std::int64_t>(), scale);
  }
  Decimal number;
  number.scale_ = scale;
  number.big_ = std::make_shared<const Big>(std::move(digits));
  return number;
}

std::optional<std::int64_t> Decimal::small_at(std::uint32_t scale) const {
  if (big_) return std::nullopt;
  std::int64_t digits = small_;
  for (std::uint32_t at = scale_; at < scale && digits != 0; ++at) {
    if (__builtin_mul_overflow(digits, 10, &digits)) return std::nullopt;
  }
  return digits;
}

Decimal::Big Decimal::big_at(std::uint32_t scale) const {
  return {(big_ ? big_->value : Integer(small_)) * ten_to(scale - scale_)};
}

std::optional<Decimal> Decimal::parse(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  const std::size_t point = std::min(text.find('.'), text.size());
  std::string_view fraction = text.substr(std::min(point + 1, text.size()));
  if (point == 0 && fraction.empty()) return std::nullopt;
  while (fraction.ends_with('0')) fraction.remove_suffix(1);
  std::string digits(text.substr(0, point));
  digits += fraction;
  if (!std::ranges::all_of(digits, [](char c) { return c >= '0' && c <= '9'; })) {
    return std::nullopt;
  }
  const auto scale = static_cast<std::uint32_t>(fraction.size());
  const int sign = negative ? -1 : 1;
  if (digits.size() <= small_digits) return normal(small_integer(digits) * sign, scale);
  return normal(Big{big_integer(digits) * sign}, scale);
}

Decimal operator+(const Decimal& left, const Decimal& right) {
  const std::uint32_t scale = std::max(left.scale_, right.scale_);
  const auto a = left.small_at(scale);
  const auto b = right.small_at(scale);
  std::int64_t sum = 0;
  if (a && b && !__builtin_add_overflow(*a, *b, &sum)) return Decimal::normal(sum, scale);
  return Decimal::normal(Decimal::Big{left.big_at(scale).value + right.big_at(scale).value}, scale);
}

Decimal operator*(const Decimal& left, const Decimal& right) {
  const std::uint32_t scale = left.scale_ + right.scale_;
  std::int64_t product = 0;
  if (!left.big_ && !right.big_ && !__builtin_mul_overflow(left.small_, right.small_, &product)) {
    return Decimal::normal(product, scale);
  }
  return Decimal::normal(
      Decimal::Big{left.big_at(left.scale_).value * right.big_at(right.scale_).value}, scale);
}

int compare(const Decimal& left, const Decimal& right) {
  const std::uint32_t scale = std::max(left.scale_, right.scale_);
  const auto a = left.small_at(scale);
  const auto b = right.small_at(scale);
  if (a && b) return static_cast<int>(*a > *b) - static_cast<int>(*a < *b);
  return left.big_at(scale).value.compare(right.big_at(scale).value);
}

std::optional<Decimal> Decimal::divide(const Decimal& dividend, const Decimal& divisor) {
  if (divisor.sign() == 0) return std::nullopt;
  const std::uint32_t scale = std::max(dividend.scale_, divisor.scale_);
  const auto a = dividend.small_at(scale);
  const auto b = divisor.small_at(scale);
  if (a && b && *b > 0 && *a % *b == 0) return Decimal(*a / *b);
  const Integer top = abs(dividend.big_at(scale).value);
  const Integer bottom = abs(divisor.big_at(scale).value);
  const int sign = dividend.sign() * divisor.sign();
  Integer quotient;
  Integer rest;
  // A quotient that ends has no more places than the divisor has bits.
  const auto most_places = static_cast<std::uint32_t>(msb(bottom));
  divide_qr(top * ten_to(most_places), bottom, quotient, rest);
  if (rest == 0) return normal(Big{quotient * sign}, most_places);
  divide_qr(top * ten_to(quotient_places), bottom, quotient, rest);
  if (rest * 2 > bottom) ++quotient;
  return normal(Big{quotient * sign}, quotient_places);
}

int Decimal::sign() const {
  return big_ ? big_->value.sign() : static_cast<int>(small_ > 0) - static_cast<int>(small_ < 0);
}

Decimal Decimal::floor() const {
  if (is_integer()) return *this;
  if (!big_ && scale_ <= small_digits)
    return Decimal(small_ / small_ten_to(scale_) - (small_ < 0 ? 1 : 0));
  const Integer toward_zero = big_at(scale_).value / ten_to(scale_);
  return normal(Big{sign() < 0 ? toward_zero - 1 : toward_zero}, 0);
}

Decimal Decimal::round() const { return (*this + normal(5, 1)).floor(); }

Decimal Decimal::times_ten_to(int exponent) const {
  if (exponent < 0) return *this * normal(1, -exponent);
  const auto places = static_cast<std::uint32_t>(exponent);
  if (places <= scale_ && !big_) return normal(small_, scale_ - places);
  return *this *
         (places <= small_digits ? Decimal(small_ten_to(places)) : normal(Big{ten_to(places)}, 0));
}

std::string Decimal::to_string() const {
  std::string text = big_ ? big_->value.str() : std::to_string(small_);
  if (is_integer()) return text;
  const std::size_t start = sign() < 0 ? 1 : 0;
  const std::size_t digits = text.size() - start;
  if (digits <= scale_) text.insert(start, scale_ + 1 - digits, '0');
  text.insert(text.size() - scale_, 1, '.');
  return text;
}

double Decimal::to_double() const {
  if (!big_ && is_integer()) return static_cast<double>(small_);
  // Both operands are exact, so the quotient is rounded once.
  constexpr std::int64_t exact_below = std::int64_t{1} << 53;
  if (!big_ && scale_ <= small_digits && small_ > -exact_below && small_ < exact_below)
    return static_cast<double>(small_) / static_cast<double>(small_ten_to(scale_));
  return read_real(to_string()).value;
}

std::optional<std::int64_t> Decimal::to_int64() const {
  return is_integer() ? small_at(0) : std::nullopt;
}

std::size_t Decimal::words() const {
  return (big_ ? big_->value.backend().size() : 1) + scale_ / small_digits;
}

}  // namespace sparqlens
