#include "analyzer/eval/certainty/precision.h"

#include <cmath>

#include "analyzer/rdf/value.h"

namespace sparqlens::eval {

namespace {

/// No common engine keeps fewer digits of a decimal.
constexpr int agreed_places = 12;
constexpr double last_agreed_place = 1e-12;
constexpr double float_rounding = 1.2e-7;

/// The slack of a number that each engine rounds in its own way.
double rounding_of(const Value& number) {
  const double size = std::fabs(number.real);
  if (number.is(LiteralType::float32)) return size * float_rounding;
  return last_agreed_place * (number.is_exact_number() ? std::fmax(size, 1) : size);
}

double own_slack(const Value& result, double inherited) {
  const bool is_long = result.is_exact_number() && !result.exact.is_integer() &&
                       !result.exact.times_ten_to(agreed_places).is_integer();
  return inherited > 0 || is_long ? inherited + rounding_of(result) : 0;
}

/// Engines cast a float by its shortest digits, by all of them, or by way of a scaled integer.
/// For so short a number, all three are exact.
bool has_few_bits(double number) {
  const double scaled = std::fabs(number) <= 128 ? number * 16 : number;
  return std::fabs(scaled) <= 2048 && scaled == std::trunc(scaled);
}

/// For a function that rises in steps: nothing, unless a step lies within the slack.
template <class Step>
double slack_of_step(double number, double slack, Step step) {
  return slack == 0 || step(number - slack) == step(number + slack) ? 0 : HUGE_VAL;
}

double slack_of_arithmetic(const Call& call, const Value& result) {
  const Value& left = value_of(call.args[0]);
  const Value& right = value_of(call.args[1]);
  const double a = call.context.slack_of(call.args[0]);
  const double b = call.context.slack_of(call.args[1]);
  const double size = std::fabs(right.real);
  if (call.expression.op == Op::multiply) {
    return own_slack(result, a + b == 0 ? 0 : a * size + b * std::fabs(left.real) + a * b);
  }
  if (call.expression.op != Op::divide) return own_slack(result, a + b);
  if (b > 0 && size <= 2 * b) return HUGE_VAL;
  if (a + b > 0) return own_slack(result, (a + b * std::fabs(result.real)) / (size - b));
  const bool ends =
      !result.is_exact_number() || compare(result.exact * right.exact, left.exact) == 0;
  return ends ? own_slack(result, 0) : rounding_of(result);
}

}  // namespace

double slack_of_result(const Call& call, Term result) {
  const Value& made = value_of(result);
  if (call.args.size() == 2) return slack_of_arithmetic(call, made);
  const Value& operand = value_of(call.args[0]);
  const double slack = call.context.slack_of(call.args[0]);
  switch (call.expression.op) {
    case Op::floor:
      return slack_of_step(operand.real, slack, [](double x) { return std::floor(x); });
    case Op::ceil: return slack_of_step(operand.real, slack, [](double x) { return std::ceil(x); });
    case Op::round:
      return slack_of_step(operand.real, slack, [](double x) { return std::round(x); });
    default: break;
  }
  if (made.type == operand.type) return slack;
  const bool is_exact = operand.is(LiteralType::integer) || has_few_bits(operand.real) ||
                        (operand.is_exact_number() && made.is_exact_number());
  const double spread = slack == 0 && is_exact ? 0 : slack + rounding_of(operand);
  if (!made.is(LiteralType::integer)) return spread == 0 ? 0 : spread + rounding_of(made);
  return slack_of_step(operand.real, spread, [](double x) { return std::trunc(x); });
}

double slack_of_total(const Context& context, Row numbers, bool is_average, Term result) {
  const Value& total = value_of(result);
  const auto count = static_cast<double>(numbers.size());
  double slack = 0;
  for (const Term number : numbers) {
    slack += context.slack_of(number);
    // A sum of floats depends on their order.
    if (!total.is_exact_number() && numbers.size() > 2) {
      slack += count * rounding_of({.type = total.type, .real = value_of(number).real});
    }
  }
  return own_slack(total, is_average && count > 0 ? slack / count : slack);
}

}  // namespace sparqlens::eval
