#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace sparqlens {

/// An exact number of any size: an integer times a power of ten. One that fits 64 bits allocates
/// nothing.
class Decimal {
 public:
  Decimal() = default;
  explicit Decimal(std::int64_t value) : small_(value) {}

  /// From the lexical space of xsd:decimal.
  static std::optional<Decimal> parse(std::string_view text);
  /// Nothing for a zero divisor. A quotient that does not end is rounded to 24 places.
  static std::optional<Decimal> divide(const Decimal& dividend, const Decimal& divisor);

  friend Decimal operator+(const Decimal& left, const Decimal& right);
  friend Decimal operator-(const Decimal& left, const Decimal& right) { return left + -right; }
  friend Decimal operator*(const Decimal& left, const Decimal& right);
  Decimal operator-() const { return *this * Decimal(-1); }
  /// Negative, zero or positive.
  friend int compare(const Decimal& left, const Decimal& right);

  int sign() const;
  bool is_integer() const { return scale_ == 0; }
  Decimal floor() const;
  Decimal ceil() const { return -(-*this).floor(); }
  Decimal truncate() const { return sign() < 0 ? ceil() : floor(); }
  /// Halves go up.
  Decimal round() const;
  Decimal times_ten_to(int exponent) const;

  /// Plain digits, with a point only before a fraction.
  std::string to_string() const;
  double to_double() const;
  /// Nothing for a fraction or beyond 64 bits.
  std::optional<std::int64_t> to_int64() const;
  /// Roughly how many machine words its digits fill.
  std::size_t words() const;

 private:
  struct Big;

  /// Drops the zeros at the end of a fraction, so that each number has one form.
  static Decimal normal(std::int64_t digits, std::uint32_t scale);
  static Decimal normal(Big digits, std::uint32_t scale);
  std::optional<std::int64_t> small_at(std::uint32_t scale) const;
  Big big_at(std::uint32_t scale) const;

  std::int64_t small_ = 0;
  std::uint32_t scale_ = 0;
  std::shared_ptr<const Big> big_;
};

}  // namespace sparqlens
