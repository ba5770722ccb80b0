#include "analyzer/analysis/facts/expression_kinds.h"

#include <algorithm>
#include <array>

#include "analyzer/algebra/departures.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/facts/kinds.h"

namespace sparqlens::analysis {

namespace {

using namespace kind;

/// An atom is tried on each kind of each variable, which large ones are not worth.
constexpr std::size_t most_narrowed_variables = 8;

constexpr Kinds when(bool condition, Kinds kinds) { return condition ? kinds : 0; }

constexpr Kinds negated(Kinds truth) {
  return (truth & unbound) | when(may_be(truth, true_value), false_value) |
         when(may_be(truth, false_value), true_value);
}

constexpr Kinds effective_boolean(Kinds kinds, Version version) {
  // SPARQL 1.2 makes errors of these two, and some engines had done so before.
  const Kinds failing = tagged | ill_typed;
  if (version == Version::sparql12 && may_be(kinds, failing))
    kinds = without(kinds, failing) | unbound;
  return (kinds & any_truth) | when(may_be(kinds, text | number | other), boolean) |
         when(may_be(kinds, ill_typed), false_value) |
         when(may_be(kinds, resource | triple | moment | failing | other), unbound);
}

constexpr Kinds truth_in(Logic logic, Version version, Kinds kinds) {
  const Kinds result = effective_boolean(kinds, version);
  return result | when(logic == Logic::two_valued && may_be(result, unbound), false_value);
}

constexpr bool may_extend(Kinds left, Kinds right) {
  return (may_be(left, other) && may_be(right, literal)) ||
         (may_be(right, other) && may_be(left, literal));
}

constexpr bool both(Kinds left, Kinds right, Kinds family) {
  return must_be(left, family) && must_be(right, family);
}

constexpr bool surely_comparable(Kinds left, Kinds right) {
  return both(left, right, number) || both(left, right, string) || both(left, right, boolean);
}

constexpr Kinds ordering(Kinds left, Kinds right, bool or_equal) {
  const bool compares =
      may_be(whole(left, boolean) & right, text | boolean | number | moment | triple);
  return when(compares || may_extend(without(left, ill_typed), without(right, ill_typed)),
              boolean) |
         when(!both(left, right, number) && !both(left, right, string), unbound) |
         // Jena holds an ill-typed literal equal to itself.
         when(may_be(left & right, ill_typed), or_equal ? true_value : false_value);
}

/// Engines subtract dates, add durations and days to them, and join strings with `+`.
constexpr Kinds arithmetic(Op op, Kinds left, Kinds right) {
  const bool additive = op == Op::add || op == Op::subtract;
  const bool on_dates = (may_be(left, moment) && may_be(right, moment | number)) ||
                        (may_be(left, number) && may_be(right, moment));
  return when(may_be(left & right, number), number) |
         when(may_extend(left, right) || (additive && on_dates), number | moment | other) |
         when(op == Op::add && may_be(left & right, string), string) |
         when(op == Op::divide || !both(left, right, number), unbound);
}

constexpr Kinds test_of(Kinds argument, Kinds wanted) {
  return (argument & unbound) | when(may_be(argument, wanted), true_value) |
         when(may_be(without(argument, wanted), term), false_value);
}

bool keeps_language(Op op) {
  return op == Op::ucase || op == Op::lcase || op == Op::substr || op == Op::replace;
}

}  // namespace

Kinds KindEvaluator::value(const Expr& expression, const RowFacts& row) const {
  return value(expression, View{row});
}

Kinds KindEvaluator::truth(const Expr& expression, const RowFacts& row) const {
  return truth(expression, View{row});
}

Kinds KindEvaluator::truth(const Expr& expression, const View& view) const {
  return truth_of(value(expression, view));
}

Kinds KindEvaluator::truth_of(Kinds kinds) const {
  return truth_in(logic_, version_, kinds) |
         (has_departures(dialect_) ? departed_kinds(dialect_, Op::logical_not, {&kinds, 1}) : 0);
}

Kinds KindEvaluator::value(const Expr& expression, const View& view) const {
  if (expression.op == Op::variable) {
    const bool assumed = view.variable != nullptr && view.variable->var == expression.var;
    return assumed ? view.kind : view.row.kinds(expression.var);
  }
  if (settled_ != nullptr && (*settled_)[expression.id] != 0) return (*settled_)[expression.id];
  const bool may_depart = has_departures(dialect_) && expression.op != Op::logical_not &&
                          !departures(dialect_, expression.op).empty();
  const Kinds result = (may_depart ? on_engine(expression, view) : operation(expression, view)) &
                       (terms_in(version_) | unbound);
  // The paper's filters have no errors; what stands in for one is left open here.
  return result | when(logic_ == Logic::two_valued && may_be(result, unbound), boolean);
}

Kinds KindEvaluator::argument(const Expr& call, std::size_t index, const View& view) const {
  return view.call == &call ? view.arguments[index] : value(call.args[index], view);
}

Kinds KindEvaluator::on_engine(const Expr& call, View view) const {
  std::vector<Kinds> arguments(call.args.size());
  std::ranges::transform(call.args, arguments.begin(),
                         [&](const Expr& one) { return value(one, view); });
  view.call = &call;
  view.arguments = arguments.data();
  return operation(call, view) | by_value(departed_kinds(dialect_, call.op, arguments));
}

Kinds KindEvaluator::operation(const Expr& expression, const View& view) const {
  const auto argument = [&](std::size_t index) { return this->argument(expression, index, view); };
  switch (expression.op) {
    case Op::constant: return family_of(expression.term);
    case Op::logical_or:
    case Op::logical_and: return connective(expression, view);
    case Op::logical_not: return negated(truth(expression.args[0], view));
    case Op::equal: return equality(argument(0), argument(1));
    case Op::not_equal: return negated(equality(argument(0), argument(1)));
    case Op::less:
    case Op::greater: return ordering(argument(0), argument(1), false);
    case Op::less_equal:
    case Op::greater_equal: return ordering(argument(0), argument(1), true);
    case Op::in: return membership(expression, view);
    case Op::not_in: return negated(membership(expression, view));
    case Op::add:
    case Op::subtract:
    case Op::multiply:
    case Op::divide: return arithmetic(expression.op, argument(0), argument(1));
    case Op::exists:
    case Op::not_exists: return boolean;
    case Op::bound:
      return when(may_be(argument(0), term), true_value) |
             when(may_be(argument(0), unbound), false_value);
    case Op::if_then_else: {
      const Kinds tested = argument(0);
      const Kinds test = truth_of(tested);
      // Jena takes the second branch for a term that is neither true nor false.
      const bool falls_back = may_be(test, unbound) && may_be(tested, term & ~boolean);
      return (test & unbound) | (may_be(test, true_value) ? argument(1) : 0) |
             (may_be(test, false_value) || falls_back ? argument(2) : 0);
    }
    case Op::coalesce: return coalesced(expression, view);
    case Op::is_iri: return test_of(argument(0), iri);
    case Op::is_blank: return test_of(argument(0), blank);
    case Op::is_literal: return test_of(argument(0), literal);
    case Op::is_triple: return test_of(argument(0), triple);
    case Op::has_lang: return test_of(argument(0), tagged);
    case Op::has_langdir:
      return test_of(argument(0), tagged) | when(may_be(argument(0), tagged), false_value);
    case Op::triple: return triple_term(expression, view);
    case Op::subject: return call(expression, view) & (subjects_in(version_) | unbound);
    case Op::is_numeric: {
      const Kinds tested = argument(0);
      return test_of(tested, number) | when(may_be(tested, other), true_value);
    }
    case Op::same_term: {
      const Kinds left = argument(0);
      const Kinds right = argument(1);
      return ((left | right) & unbound) | when(may_be(left & right, term), true_value) |
             when(may_be(left, term) && may_be(right, term), false_value);
    }
    default: return call(expression, view);
  }
}

Kinds KindEvaluator::connective(const Expr& expression, const View& view) const {
  const Kinds decisive = expression.op == Op::logical_or ? true_value : false_value;
  const Kinds neutral = negated(decisive);
  Kinds seen = 0;
  bool all_neutral = true;
  bool none_decisive = true;
  for (const Expr& operand : expression.args) {
    const Kinds result = truth(operand, view);
    seen |= result;
    all_neutral = all_neutral && may_be(result, neutral);
    none_decisive = none_decisive && result != decisive;
  }
  return (seen & decisive) | when(all_neutral, neutral) | when(none_decisive, seen & unbound);
}

Kinds KindEvaluator::membership(const Expr& expression, const View& view) const {
  const Kinds tested = value(expression.args[0], view);
  // Engines differ on whether an error in the tested value shows when the list is empty.
  Kinds seen = tested & unbound;
  bool all_differ = true;
  for (std::size_t i = 1; i < expression.args.size(); ++i) {
    const Kinds result = equality(tested, value(expression.args[i], view));
    seen |= result;
    all_differ = all_differ && may_be(result, false_value);
  }
  return without(seen, false_value) | when(all_differ, false_value);
}

Kinds KindEvaluator::coalesced(const Expr& expression, const View& view) const {
  Kinds result = unbound;
  for (const Expr& argument : expression.args) {
    if (!may_be(result, unbound)) break;
    result = without(result, unbound) | value(argument, view);
  }
  return result;
}

Kinds KindEvaluator::triple_term(const Expr& expression, const View& view) const {
  const Kinds wanted[] = {subjects_in(version_), iri, term};
  Kinds result = triple;
  for (std::size_t i = 0; i < std::size(wanted); ++i) {
    const Kinds given = argument(expression, i, view);
    if (!may_be(given, wanted[i])) return unbound;
    result |= when(!must_be(given, wanted[i]), unbound);
  }
  return result;
}

Kinds KindEvaluator::equality(Kinds left, Kinds right) const {
  const Kinds departed =
      has_departures(dialect_) ? departed_kinds(dialect_, Op::equal, std::array{left, right}) : 0;
  if (!may_be(left, term) || !may_be(right, term)) return unbound | departed;
  const bool may_clash =
      (may_be(left, literal) && may_be(right, literal) && !surely_comparable(left, right)) ||
      may_be(left & right, triple);
  return departed | false_value |
         when(may_be(left & right, term) || may_extend(left, right), true_value) |
         when(may_be(left | right, unbound) || (may_clash && logic_ == Logic::standard), unbound);
}

Kinds KindEvaluator::call(const Expr& expression, const View& view) const {
  const std::optional<Signature> signature = signature_of(expression);
  if (!signature) return any;
  Kinds result = signature->result;
  bool may_fail = signature->partial;
  for (std::size_t i = 0; i < expression.args.size(); ++i) {
    const Kinds given = argument(expression, i, view);
    if (!may_be(given, signature->accepts(i) | when(signature->accepts(0) != triple, other))) {
      return unbound;
    }
    may_fail = may_fail || !must_be(given, signature->accepts(i));
    if (expression.op == Op::str) may_fail = may_be(given, unbound | blank | triple);
    const bool sets_language = expression.op == Op::concat || (i == 0 && result == text);
    if (sets_language && !may_be(given, tagged)) result = string;
    if (i == 0 && keeps_language(expression.op) && !may_be(given, string | other)) result = tagged;
    if (result == number && may_be(given, other) && signature->accepts(0) == number)
      result |= other;
  }
  return result | when(may_fail, unbound);
}

void KindEvaluator::restrict(const Expr& condition, Kinds allowed, RowFacts& row) const {
  if (row.is_empty()) return;
  // Under the paper's logic an error may stand for false.
  if (logic_ == Logic::two_valued && may_be(allowed, false_value)) allowed |= unbound;
  if (condition.op == Op::logical_not) {
    restrict(condition.args[0], negated(allowed), row);
  } else if (condition.op == Op::logical_or || condition.op == Op::logical_and) {
    restrict_connective(condition, allowed, row);
  } else {
    restrict_atom(condition, allowed, row);
  }
}

void KindEvaluator::restrict_connective(const Expr& condition, Kinds allowed, RowFacts& row) const {
  const Kinds decisive = condition.op == Op::logical_or ? true_value : false_value;
  if (!may_be(allowed, decisive)) {
    for (const Expr& operand : condition.args) restrict(operand, allowed | negated(decisive), row);
    return;
  }
  if (may_be(allowed, negated(decisive))) return;
  RowFacts any_way = row;
  any_way.make_empty();
  RowFacts this_way;
  for (const Expr& operand : condition.args) {
    this_way = row;
    restrict(operand, allowed, this_way);
    if (!this_way.is_empty()) any_way = RowFacts::united(any_way, this_way);
  }
  row = std::move(any_way);
}

void KindEvaluator::restrict_atom(const Expr& atom, Kinds allowed, RowFacts& row) const {
  if (!may_be(truth(atom, View{row}), allowed)) {
    row.make_empty();
    return;
  }
  const Expr* variables[most_narrowed_variables] = {};
  std::size_t count = 0;
  walk(atom, [&](const Expr& part) {
    if (part.op != Op::variable || count == most_narrowed_variables) return;
    const auto same = [&](const Expr* known) { return known->var == part.var; };
    if (std::none_of(variables, variables + count, same)) variables[count++] = &part;
  });
  for (std::size_t i = 0; i < count; ++i) {
    const Kinds kinds = row.kinds(variables[i]->var);
    Kinds kept = 0;
    for (const Kinds one : every_family) {
      if (may_be(kinds, one) && may_be(truth(atom, View{row, variables[i], one}), allowed)) {
        kept |= one;
      }
    }
    row.narrow(variables[i]->var, kept);
  }
}

}  // namespace sparqlens::analysis
