#include "analyzer/analysis/properties/watch.h"

#include "analyzer/algebra/departures.h"

namespace sparqlens::analysis {

namespace {

Stays flipped(Stays stays) {
  if (stays == Stays::when_true) return Stays::when_false;
  return stays == Stays::when_false ? Stays::when_true : stays;
}

/// The argument of a comparison that may grow without changing the outcome, if any.
const Expr* rising_side(const Expr& comparison, Stays stays) {
  if (stays != Stays::when_true && stays != Stays::when_false) return nullptr;
  const bool is_greater = comparison.op == Op::greater || comparison.op == Op::greater_equal;
  const bool is_less = comparison.op == Op::less || comparison.op == Op::less_equal;
  if (!is_greater && !is_less) return nullptr;
  const Expr& side = comparison.args[is_greater == (stays == Stays::when_true) ? 0 : 1];
  return side.op == Op::variable ? &side : nullptr;
}

/// Whether the engine may give a value where an operand has none.
bool takes_unbound(Dialect dialect, Op op) {
  if (op == Op::not_equal || op == Op::in || op == Op::not_in) op = Op::equal;
  // A variable alone may be read as true or false.
  if (op == Op::variable) op = Op::logical_not;
  return std::ranges::any_of(departures(dialect, op),
                             [](const Departure& one) { return may_be(one.kinds, kind::unbound); });
}

}  // namespace

void observe(const Expr& expression, Stays stays, Logic logic, Dialect dialect, Watch& watch,
             std::vector<ObservedTest>& tests) {
  const auto go = [&](const Expr& part, Stays how) {
    observe(part, how, logic, dialect, watch, tests);
  };
  // An operand that was unbound made the outcome an error, which need not stay. The paper's logic
  // has no errors.
  const Stays operand =
      stays == Stays::always || logic == Logic::two_valued || takes_unbound(dialect, expression.op)
          ? Stays::always
          : Stays::when_valued;
  switch (expression.op) {
    case Op::variable:
      watch.raise(expression.var, operand == Stays::always ? Need::exact : Need::keep);
      return;
    case Op::logical_not: go(expression.args[0], flipped(stays)); return;
    case Op::logical_and:
    case Op::logical_or:
      for (const Expr& part : expression.args) go(part, stays);
      return;
    case Op::bound:
      watch.raise(expression.args[0].var, stays == Stays::when_true ? Need::bound : Need::exact);
      return;
    case Op::exists:
    case Op::not_exists: {
      const Stays match = expression.op == Op::exists ? Stays::when_true : Stays::when_false;
      tests.push_back({&expression, stays == match});
      return;
    }
    case Op::coalesce:
      for (const Expr& part : expression.args) {
        go(part, &part == &expression.args.back() ? operand : Stays::always);
      }
      return;
    case Op::extension:
      for (const Expr& part : expression.args) go(part, Stays::always);
      return;
    default: break;
  }
  const Expr* rising = rising_side(expression, stays);
  const bool may_rise = (logic == Logic::standard || stays == Stays::when_true) &&
                        !takes_unbound(dialect, expression.op);
  for (const Expr& part : expression.args) {
    if (&part == rising && may_rise) {
      watch.raise(part.var, Need::rise);
    } else {
      go(part, operand);
    }
  }
}

}  // namespace sparqlens::analysis
