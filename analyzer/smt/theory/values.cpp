// Numbers, dates and comparisons.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyzer/rdf/calendar.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/smt/solver.h"
#include "analyzer/smt/theory/theory.h"

namespace sparqlens::smt {

namespace {

/// Upper bounds on how far a number may be from the exact one.
struct Tolerance {
  std::string_view relative, absolute;
  /// Beyond this only the sign is kept, since the number may be infinite.
  std::string_view overflow;
};

/// Of rounding to xsd:float, and so to xsd:double too.
constexpr Tolerance one_rounding{"0.00000012", "0.00000000000000000000000000000000000001",
                                 "300000000000000000000000000000000000000"};
/// Of rounding two operands and their result, where a factor or divisor is moderate.
constexpr Tolerance one_operation{"0.0000004", "0.000001", "100000000000000000000000000000"};
constexpr double greatest_moderate = 1e6;
/// Integers up to here are floats as well.
constexpr std::int64_t greatest_dense_float = 1 << 24;

const Symbol value_symbol{.name = "value", .sort = Sort::real};
const Symbol whole_symbol{.name = "whole", .sort = Sort::integer};

std::string exact_digits(double number) {
  std::string digits = fmt::format("{:.1074f}", number);
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.back() == '.') digits.pop_back();
  return digits;
}

/// The digits of a finite number or of a boolean.
std::optional<std::string> digits_of(Node term) {
  if (!term->is_constant()) return std::nullopt;
  const Value& value = value_of(term->term);
  if (value.is(LiteralType::boolean)) return value.truth ? "1" : "0";
  if (value.is_exact_number()) return value.exact.to_string();
  if (value.is_number() && std::isfinite(value.real)) return exact_digits(value.real);
  return std::nullopt;
}

/// Whether promotion to float or double leaves an exact constant as it is.
bool survives_promotion(Node term) {
  if (!term->is_constant()) return false;
  const Value& value = value_of(term->term);
  const auto eighths = (value.exact * Decimal(8)).to_int64();
  const auto small = value.exact.is_integer() ? value.exact.to_int64() : eighths;
  return small && *small >= -greatest_dense_float && *small <= greatest_dense_float;
}

Node may_be_rounded(Node term) {
  return survives_promotion(term) ? term->owner->truth(false) : has_kind(term, kind::exact);
}

/// Casts to any other datatype are extensions.
bool is_standard_cast(Term type) {
  using namespace vocabulary;
  constexpr std::array targets{xsd_string, xsd_boolean, xsd_integer,  xsd_decimal,
                               xsd_float,  xsd_double,  xsd_date_time};
  return std::ranges::find(targets, type.text()) != targets.end();
}

Node both(Node left, Node right, Kinds kinds) {
  return has_kind(left, kinds) & has_kind(right, kinds);
}

Node magnitude(Node number) {
  return choose(at_most(number->owner->numeral(0), number), number, scaled("-1", number));
}

Node are_close(Node first, Node second, Node size, const Tolerance& tolerance) {
  Formulas& formulas = *first->owner;
  const Node error = scaled(tolerance.relative, size) + formulas.numeral(tolerance.absolute);
  const Node limit = formulas.numeral(tolerance.overflow);
  const Node overflows =
      (at_most(limit, first) & at_most(limit, second)) |
      (at_most(limit, scaled("-1", first)) & at_most(limit, scaled("-1", second)));
  return (at_most(first, second + error) & at_most(second, first + error)) | overflows;
}

bool is_moderate(Node constant) {
  const double size = std::abs(approximate_number(constant->term).value_or(0));
  return size <= greatest_moderate && size >= 1 / greatest_moderate;
}

Node within(Node number, std::int64_t least, std::int64_t greatest) {
  Formulas& formulas = *number->owner;
  return at_most(formulas.numeral(least), number) & at_most(number, formulas.numeral(greatest));
}

}  // namespace

Node Theory::value(Node term) {
  if (const auto digits = digits_of(term)) return formulas_.numeral(*digits);
  use(Attribute::value);
  const Node number = formulas_.call(value_symbol, {term});
  if (term->may_be(kind::integer) && std::ranges::count(unchecked_integers_, term) == 0) {
    unchecked_integers_.push_back(term);
  }
  if (term->may_be(kind::boolean)) {
    formulas_.define(
        number, implies(has_kind(term, kind::boolean),
                        same(number, formulas_.numeral(0)) | same(number, formulas_.numeral(1))));
  }
  return number;
}

Node Theory::posed_value(Node term) { return formulas_.call(value_symbol, {term}); }

Node Theory::posed_nan(Node term) { return formulas_.call({.name = "nan"}, {term}); }

Node Theory::now() {
  const Node clock = formulas_.call(
      {.name = "now", .sort = Sort::term, .role = SymbolRole::clock, .kinds = kind::date_time});
  const Value first = parse_value(replay_instants.front(), vocabulary::xsd_date_time);
  ordinarily(same(value(clock), formulas_.numeral(first.exact.to_string())));
  return clock;
}

/// That an operation gives this value in some spelling. An engine may lack one that gives a date.
Node Theory::has_value_of(Node call, Term result) {
  const Node ours = constant(result);
  if (!ours->may_be(kind::number | kind::moment)) return formulas_.truth(true);
  const Node is_alike =
      has_kind(call, ours->kinds) & iff(is_nan(call), is_nan(ours)) &
      (is_nan(ours)->is_true() ? formulas_.truth(true) : same(value(call), value(ours)));
  return ours->may_be(kind::number) ? is_alike : implies(is_bound(call), is_alike);
}

void Theory::describe_value(Node constant) {
  if (!constant->may_be(kind::number | kind::boolean | kind::moment)) return;
  const Node number = formulas_.call(value_symbol, {constant});
  const Value& known = value_of(constant->term);
  if (const auto digits = digits_of(constant)) {
    require(same(number, formulas_.numeral(*digits)));
  } else if (known.is_moment()) {
    Node instant = formulas_.numeral(known.exact.to_string());
    if (!known.moment.zone_minutes) {
      const Node zone = formulas_.call({.name = "implicit-zone", .sort = Sort::real});
      require(within(zone, -widest_zone_seconds, widest_zone_seconds));
      in_replay(same(zone, formulas_.numeral(0)));
      instant = instant + zone;
    }
    if (known.is(LiteralType::date)) {
      // Each kind of date has its own unknown offset, so that nothing follows from two kinds.
      const std::uint32_t type = position_in(date_types_, constant->term.datatype());
      const Node offset = formulas_.call({.name = "offset", .index = type, .sort = Sort::real});
      in_replay(same(offset, formulas_.numeral(0)));
      instant = instant + offset;
    }
    require(same(number, instant));
  } else if (std::isinf(known.real)) {
    require(at_most(formulas_.numeral(one_rounding.overflow),
                    known.real > 0 ? number : scaled("-1", number)));
  }
}

void Theory::describe_order(Node constant) {
  if (!constant->may_be(kind::string)) return;
  const auto place = ordered_strings_.emplace(constant->term.text(), constant).first;
  if (place != ordered_strings_.begin()) {
    require(below(value(std::prev(place)->second), value(constant)));
  }
  if (std::next(place) != ordered_strings_.end()) {
    require(below(value(constant), value(std::next(place)->second)));
  }
}

Node Theory::is_nan(Node term) {
  if (!term->may_be(kind::floating)) return formulas_.truth(false);
  if (term->is_constant()) return formulas_.truth(std::isnan(value_of(term->term).real));
  use(Attribute::nan);
  const Node nan = has_kind(term, kind::floating) & posed_nan(term);
  ordinarily(~nan);
  return nan;
}

/// That two numbers of different precision are close enough for one to round to the other.
Node Theory::round_together(Node left, Node right) {
  const Node is_mixed = (may_be_rounded(left) & has_kind(right, kind::floating)) |
                        (may_be_rounded(right) & has_kind(left, kind::floating));
  if (is_mixed->is_false()) return is_mixed;
  const Node rounds = formulas_.call({.name = "round-together"}, {left, right});
  const Node first = value(left);
  const Node second = value(right);
  hold_back(rounds, are_close(first, second, magnitude(left->is_constant() ? first : second),
                              one_rounding));
  return ~formulas_.ordinary() & is_mixed & rounds;
}

void Theory::hold_back(Node premise, Node conclusion) {
  held_back_.push_back({premise, conclusion});
}

bool Theory::refine_numbers(Model& model) {
  const std::size_t known = formulas_.axioms().size();
  std::erase_if(unchecked_integers_, [&](Node term) {
    const Node number = posed_value(term);
    if (model.kind(term) != kind::integer ||
        model.digits(number).value_or("").find('.') == std::string::npos)
      return false;
    const Node whole = formulas_.call(whole_symbol, {term});
    require(implies(has_kind(term, kind::integer), same(number, whole)));
    return true;
  });
  std::erase_if(held_back_, [&](const Implication& held) {
    if (model.truth(held.premise & ~formulas_.ordinary()) != true) return false;
    require(implies(held.premise, held.conclusion));
    return true;
  });
  return formulas_.axioms().size() != known;
}

Theory::Order Theory::order(Node left, Node right) {
  const bool is_swapped = left->id > right->id;
  const Node has_nan = both(left, right, kind::number) & (is_nan(left) | is_nan(right));
  const Order order{.before = formulas_.call({.name = "before"}, {left, right}),
                    .after = formulas_.call({.name = "before"}, {right, left}),
                    .level = formulas_.call({.name = "level"},
                                            {is_swapped ? right : left, is_swapped ? left : right}),
                    .defined = both(left, right, kind::number) | both(left, right, kind::string) |
                               both(left, right, kind::boolean),
                    .has_nan = has_nan};
  const Node is_ordered = order.before | order.after | order.level;
  const Node moments = both(left, right, kind::moment);
  const Node extended = (both(left, right, kind::text) & ~both(left, right, kind::string)) |
                        both(left, right, kind::other);
  require(implies(is_ordered, (order.defined | moments | extended) & ~has_nan));
  require(implies(order.defined & ~has_nan, is_ordered));
  in_replay(implies(moments, is_ordered));
  in_replay(implies(extended, ~is_ordered));

  // Rounding keeps the order, so it can make two numbers level but never turn them round.
  require(implies(order.before, below(value(left), value(right)) & ~order.level));
  require(implies(order.after, below(value(right), value(left)) & ~order.level));
  require(implies(order.level,
                  same(value(left), value(right)) |
                      round_together(is_swapped ? right : left, is_swapped ? left : right)));
  require(implies(order.level & both(left, right, kind::string), same(left, right)));
  return order;
}

void Theory::add_comparison(Node call, Node left, Node right) {
  const Node are_triples = both(left, right, kind::triple);
  if (!are_triples->is_false()) add_triple_comparison(call);
  for (const Node axiom : comparison_axioms(call, left, right)) require(are_triples | axiom);
}

/// Of any pair but two triple terms.
std::vector<Node> Theory::comparison_axioms(Node call, Node left, Node right) {
  std::vector<Node> axioms;
  const Op op = call->symbol->op;
  const Node is_known =
      ~(has_kind(call->args[0], kind::other) | has_kind(call->args[1], kind::other));
  const Node is_same = same(call->args[0], call->args[1]);
  if (op == Op::equal) {
    const Node has_resource = ~both(left, right, kind::literal);
    axioms.push_back(implies(both(left, right, kind::term) & has_resource,
                             choose(is_same, is_true(call), is_false(call))));
    constexpr Kinds valued = kind::number | kind::boolean | kind::moment | kind::other;
    if (!left->may_be(valued) || !right->may_be(valued)) {
      // Such a pair is equal only as terms, and needs no place in an order.
      axioms.push_back(iff(is_true(call) & is_known, is_bound(left) & is_same & is_known));
      axioms.push_back(implies(is_true(call), same(left, right)));
      axioms.push_back(implies(is_false(call), ~same(left, right)));
      axioms.push_back(implies(is_known & both(left, right, kind::string), is_bound(call)));
      return axioms;
    }
  } else if (left->may_be(kind::string) && right->may_be(kind::string)) {
    use(Attribute::order);
  }

  const Order pair = order(left, right);
  in_replay(implies(both(left, right, kind::moment), is_bound(call)));
  if (op == Op::equal) {
    axioms.push_back(implies(is_known & pair.defined, is_bound(call)));
    const Node holds = (pair.level & ~both(left, right, kind::text)) |
                       (is_bound(left) & same(left, right) & ~pair.has_nan);
    axioms.push_back(implies(is_true(call), holds));
    axioms.push_back(implies(is_false(call), ~holds));
    axioms.push_back(implies(is_known & is_same & is_bound(left), is_bound(call)));
    return axioms;
  }
  // An engine that orders a literal once does so by each of the four operators.
  const auto is_ordered = [&](Node term) {
    return ~has_kind(term, kind::other | kind::moment | kind::boolean) |
           formulas_.call({.name = "ordered"}, {term});
  };
  const Node are_ordered = is_ordered(call->args[0]) & is_ordered(call->args[1]);
  const bool is_strict = op == Op::less;
  axioms.push_back(implies(is_bound(call) & ~is_same, are_ordered));
  axioms.push_back(implies(are_ordered & (pair.defined | (is_same & has_kind(left, kind::moment))),
                           is_bound(call)));
  // Jena holds any term to be at most itself.
  const Node level = pair.level | (is_same & ~formulas_.replayable());
  axioms.push_back(implies(is_true(call), is_strict ? pair.before : pair.before | level));
  // Two values of an unknown datatype may be unordered, as NaN is.
  axioms.push_back(
      implies(is_false(call), (is_strict ? pair.after | level : pair.after) | pair.has_nan |
                                  (both(left, right, kind::other) & ~formulas_.replayable())));
  return axioms;
}

void Theory::add_arithmetic(Node call, Node left, Node right) {
  const Op op = call->symbol->op;
  const Node zero = formulas_.numeral(0);
  const Node is_known = both(call->args[0], call->args[1], kind::number);
  const Node numbers = is_bound(call) & both(left, right, kind::number);
  const Node exact = both(left, right, kind::exact);
  const Node fails = op == Op::divide ? exact & same(value(right), zero) : formulas_.truth(false);
  require(implies(is_known, iff(is_bound(call), ~fails)));
  require(implies(is_bound(call) & (has_kind(left, kind::string) | has_kind(right, kind::string)),
                  both(left, right, kind::string) & ~formulas_.replayable()));
  require(implies(is_bound(call) & (has_kind(left, kind::number) | has_kind(right, kind::number)),
                  numbers | ~formulas_.replayable()));
  in_replay(implies(is_bound(call) & ~numbers, has_kind(call, kind::moment | kind::other)));
  in_replay(implies(is_bound(call) & both(left, right, kind::moment), has_kind(call, kind::other)));
  ordinarily(implies(is_bound(call), numbers));

  const Node whole = op == Op::divide ? formulas_.truth(false) : both(left, right, kind::integer);
  require(implies(numbers, choose(whole, has_kind(call, kind::integer),
                                  choose(exact, has_kind(call, kind::decimal),
                                         has_kind(call, kind::floating)))));
  add_linear_result(call, left, right, numbers);
}

/// The value of a sum, a difference, or a product with or a quotient by a constant.
void Theory::add_linear_result(Node call, Node left, Node right, Node numbers) {
  const Op op = call->symbol->op;
  const bool is_sum = op == Op::add || op == Op::subtract;
  if (op == Op::multiply && !digits_of(right)) std::swap(left, right);
  const std::optional<std::string> factor = digits_of(right);
  if (!is_sum && !factor) return;

  const Node found = op == Op::divide ? scaled(*factor, value(call)) : value(call);
  const Node expected = op == Op::add        ? value(left) + value(right)
                        : op == Op::subtract ? value(left) - value(right)
                        : op == Op::multiply ? scaled(*factor, value(left))
                                             : value(left);
  // The precision of a quotient is the engine's choice.
  const Node is_exact = op == Op::divide ? formulas_.truth(false) : both(left, right, kind::exact);
  require(implies(numbers & (is_exact | formulas_.ordinary()), same(found, expected)));
  const Node is_rounded = numbers & ~is_exact & ~is_nan(call);
  if (is_sum || is_moderate(right)) {
    const Node size =
        is_sum ? magnitude(value(left)) + magnitude(value(right)) : magnitude(expected);
    hold_back(is_rounded, are_close(found, expected, size, one_operation));
  }
  if (op == Op::subtract) {
    const Node zero = formulas_.numeral(0);
    hold_back(is_rounded, implies(below(zero, found), below(zero, expected)) &
                              implies(below(found, zero), below(expected, zero)));
  }
}

void Theory::add_unary_arithmetic(Node call, Node operand) {
  const Node is_number = is_bound(call) & has_kind(operand, kind::number);
  require(implies(has_kind(call->args[0], kind::number), is_bound(call)));
  in_replay(implies(is_bound(call), is_number));
  require(implies(is_number,
                  has_kind(call, kind::number) & iff(is_nan(call), is_nan(operand)) &
                      iff(has_kind(call, kind::floating), has_kind(operand, kind::floating))));
  const Node result = value(call);
  const Node input = value(operand);
  const Node one = formulas_.numeral(1);
  const Node half = formulas_.numeral("0.5");
  const Node is_whole = same(result, formulas_.call(whole_symbol, {call}));
  Node is_right;
  switch (call->symbol->op) {
    case Op::unary_plus: is_right = same(result, input); break;
    case Op::unary_minus: is_right = same(result, scaled("-1", input)); break;
    case Op::abs: is_right = same(result, magnitude(input)); break;
    case Op::ceil: is_right = is_whole & at_most(input, result) & below(result, input + one); break;
    case Op::floor:
      is_right = is_whole & at_most(result, input) & below(input, result + one);
      break;
    default:
      is_right = is_whole & at_most(magnitude(result - input),
                                    choose(has_kind(operand, kind::exact), half, one));
  }
  require(implies(is_number & ~is_nan(operand), is_right));
}

void Theory::add_date_field(Node call, Node moment) {
  require(implies(has_kind(call->args[0], kind::date_time), is_bound(call)));
  in_replay(iff(has_kind(moment, kind::moment), is_bound(call)));
  const Node field = value(call);
  Node is_in_range;
  switch (call->symbol->op) {
    case Op::month: is_in_range = within(field, 1, 12); break;
    case Op::day: is_in_range = within(field, 1, 31); break;
    case Op::hours: is_in_range = within(field, 0, 24); break;
    case Op::minutes: is_in_range = within(field, 0, 59); break;
    case Op::seconds: is_in_range = within(field, 0, 61); break;
    default: return;
  }
  require(implies(is_bound(call), is_in_range));
}

void Theory::add_cast(Node call, Node operand) {
  const Node written = call->args[0];
  if (!is_standard_cast(call->symbol->term)) return;
  if (call->may_be(kind::string)) {
    require(implies(has_kind(written, kind::string | kind::iri), same(call, text(written))));
    return;
  }
  require(implies(has_kind(operand, kind::resource | kind::triple), ~is_bound(call)));
  if (!call->may_be(kind::number)) return;
  require(implies(has_kind(written, kind::exact), is_bound(call)));
  const Kinds kept = call->may_be(kind::integer)   ? kind::integer
                     : call->may_be(kind::decimal) ? kind::exact
                                                   : 0;
  const Node keeps_value = same(value(call), value(operand));
  require(implies(has_kind(written, kept), keeps_value));
  if (call->may_be(kind::floating))
    ordinarily(implies(has_kind(written, kind::number), keeps_value));
  if (call->may_be(kind::integer)) {
    // A large float may be cast by way of its shortest digits.
    const Node is_near = below(magnitude(value(call) - value(operand)), formulas_.numeral(1));
    require(implies(has_kind(written, kind::exact), is_near));
    ordinarily(implies(is_bound(call) & has_kind(written, kind::floating), is_near));
  }
  in_replay(
      implies(is_bound(call), has_kind(written, kind::number | kind::string | kind::boolean)));
}

/// The effective boolean value, turned round.
void Theory::add_negation(Node call, Node operand) {
  const Kinds valued = kind::boolean | kind::number;
  require(implies(has_kind(call->args[0], valued | kind::string), is_bound(call)));
  const auto decides = [&](Kinds kinds, Node is_empty) {
    require(implies(is_bound(call) & has_kind(operand, kinds), iff(is_true(call), is_empty)));
  };
  decides(kind::string, same(operand, string("")));
  decides(kind::ill_typed, formulas_.truth(true));
  if (formulas_.version() == Version::sparql12) {
    require(implies(has_kind(call->args[0], kind::tagged | kind::ill_typed), ~is_bound(call)));
  }
  if (operand->may_be(valued)) {
    decides(valued, same(value(operand), formulas_.numeral(0)) | is_nan(operand));
  }
}

}  // namespace sparqlens::smt
