#include "analyzer/eval/functions/arithmetic.h"

#include <array>
#include <charconv>
#include <cmath>

#include "analyzer/eval/context.h"
#include "analyzer/eval/functions/engine_functions.h"
#include "analyzer/rdf/calendar.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/numbers.h"

namespace sparqlens::eval {

namespace {

struct Scientific {
  std::string mantissa;
  int exponent;
};

Scientific scientific(const Value& number) {
  std::array<char, 40> buffer{};
  const auto write = [&](auto real) {
    std::to_chars(buffer.begin(), buffer.end(), real, std::chars_format::scientific);
  };
  number.type == LiteralType::float32 ? write(static_cast<float>(number.real)) : write(number.real);
  const std::string text = buffer.data();
  const std::size_t mark = text.find('e');
  return {text.substr(0, mark), read_integer<int>(text.substr(mark + 1)).value()};
}

std::string with_point(const std::string& digits) {
  return digits.find('.') == std::string::npos ? digits + ".0" : digits;
}

/// The standard leaves the form open; this is Jena's.
std::string real_text(const Value& number) {
  if (std::isnan(number.real)) return "NaN";
  if (std::isinf(number.real)) return number.real < 0 ? "-INF" : "INF";
  const auto [mantissa, exponent] = scientific(number);
  if (exponent < -3 || exponent >= 7) return with_point(mantissa) + 'E' + std::to_string(exponent);
  return with_point(number.real == 0 ? mantissa : shortest_decimal(number).to_string()) +
         (number.type == LiteralType::float64 ? "e0" : "");
}

void spend_on_digits(Context& context, std::size_t words) {
  context.budget.spend(words * words / 8);
}

std::optional<Decimal> calculate_exactly(Op op, const Decimal& left, const Decimal& right) {
  switch (op) {
    case Op::add: return left + right;
    case Op::subtract: return left - right;
    case Op::multiply: return left * right;
    default: return Decimal::divide(left, right);
  }
}

double calculate_roughly(Op op, double left, double right) {
  switch (op) {
    case Op::add: return left + right;
    case Op::subtract: return left - right;
    case Op::multiply: return left * right;
    default: return left / right;
  }
}

Decimal apply_exactly(Op op, const Decimal& number) {
  switch (op) {
    case Op::unary_minus: return -number;
    case Op::abs: return number.sign() < 0 ? -number : number;
    case Op::round: return number.round();
    case Op::ceil: return number.ceil();
    default: return number.floor();
  }
}

double apply_roughly(Op op, double number) {
  switch (op) {
    case Op::unary_minus: return -number;
    case Op::abs: return std::fabs(number);
    case Op::round:
      return number - std::floor(number) < 0.5 ? std::floor(number) : std::ceil(number);
    case Op::ceil: return std::ceil(number);
    default: return std::floor(number);
  }
}

Term duration_literal(Context& context, std::int64_t months, const Decimal& seconds) {
  const std::optional<std::string> text = duration_text(months, seconds);
  return text ? context.terms.literal(*text, std::string(vocabulary::xsd) + "duration") : Term();
}

Term subtract_moments(Context& context, const Value& left, const Value& right) {
  const Decimal seconds = left.exact - right.exact;
  if (!is_for_wikidata(context.query)) return duration_literal(context, 0, seconds);
  const double days = seconds.to_double() / seconds_per_day;
  return number_literal(context, real_value(LiteralType::float64, days));
}

Term add_duration(Context& context, Term left, const Value& duration, int sign) {
  const Value& start = value_of(left);
  const std::int64_t months = duration.months * sign;
  const Decimal seconds = duration.exact * Decimal(sign);
  if (start.is(LiteralType::duration)) {
    return duration_literal(context, start.months + months, start.exact + seconds);
  }
  if (!start.is_moment()) return {};
  const auto text = shifted_text(start, months, seconds, left.datatype().text());
  return text ? context.terms.literal(*text, left.datatype()) : Term();
}

Term scale_duration(Context& context, Op op, const Value& duration, const Value& factor) {
  if (duration.months != 0 || !std::isfinite(factor.real)) return {};
  const std::optional<Decimal> seconds = calculate_exactly(
      op, duration.exact, factor.is_exact_number() ? factor.exact : shortest_decimal(factor));
  return seconds ? duration_literal(context, 0, *seconds) : Term();
}

Term calculate_with_time(Context& context, Op op, Term left, Term right) {
  const Value& a = value_of(left);
  const Value& b = value_of(right);
  spend_on_digits(context, a.exact.words() + b.exact.words());
  const bool additive = op == Op::add || op == Op::subtract;
  if (op == Op::subtract && a.is_moment() && b.is_moment()) {
    return subtract_moments(context, a, b);
  }
  if (additive && b.is(LiteralType::duration)) {
    return add_duration(context, left, b, op == Op::add ? 1 : -1);
  }
  if (op == Op::add && a.is(LiteralType::duration)) return add_duration(context, right, a, 1);
  if (!additive && a.is(LiteralType::duration) && b.is_number()) {
    return scale_duration(context, op, a, b);
  }
  return {};
}

}  // namespace

double rounded_to(LiteralType type, double real) {
  return type == LiteralType::float32 ? static_cast<float>(real) : real;
}

Value exact_value(LiteralType type, Decimal number) {
  const double real = number.to_double();
  return {.type = type, .exact = std::move(number), .real = real};
}

Value real_value(LiteralType type, double number) {
  return {.type = type, .real = rounded_to(type, number)};
}

Term number_literal(Context& context, const Value& number) {
  TermPool& terms = context.terms;
  switch (number.type) {
    case LiteralType::integer:
      if (const auto small = number.exact.to_int64()) return terms.integer(*small);
      return terms.literal(number.exact.to_string(), vocabulary::xsd_integer);
    case LiteralType::decimal:
      return terms.literal(with_point(number.exact.to_string()), vocabulary::xsd_decimal);
    case LiteralType::float32: return terms.literal(real_text(number), vocabulary::xsd_float);
    default: return terms.literal(real_text(number), vocabulary::xsd_double);
  }
}

Decimal shortest_decimal(const Value& real) {
  const auto [mantissa, exponent] = scientific(real);
  return Decimal::parse(mantissa)->times_ten_to(exponent);
}

std::optional<Value> calculate(Context& context, Op op, const Value& left, const Value& right) {
  if (!left.is_number() || !right.is_number()) return std::nullopt;
  const LiteralType least = op == Op::divide ? LiteralType::decimal : LiteralType::integer;
  const LiteralType type = std::max({left.type, right.type, least});
  if (type > LiteralType::decimal) {
    return real_value(
        type, calculate_roughly(op, rounded_to(type, left.real), rounded_to(type, right.real)));
  }
  // A division tries for an exact quotient, which takes several times the digits.
  spend_on_digits(context, (left.exact.words() + right.exact.words()) * (op == Op::divide ? 4 : 1));
  std::optional<Decimal> result = calculate_exactly(op, left.exact, right.exact);
  return result ? std::optional(exact_value(type, std::move(*result))) : std::nullopt;
}

Term calculate(Context& context, Op op, Term left, Term right) {
  const Value& a = value_of(left);
  const Value& b = value_of(right);
  if (!a.is_number() || !b.is_number()) return calculate_with_time(context, op, left, right);
  const std::optional<Value> result = calculate(context, op, a, b);
  return result ? number_literal(context, *result) : Term();
}

Term calculate(Context& context, Op op, Term operand) {
  const Value& number = value_of(operand);
  if (!number.is_number()) return {};
  if (op == Op::unary_plus) return operand;
  spend_on_digits(context, number.exact.words());
  return number_literal(context, number.is_exact_number()
                                     ? exact_value(number.type, apply_exactly(op, number.exact))
                                     : real_value(number.type, apply_roughly(op, number.real)));
}

}  // namespace sparqlens::eval
