#include "analyzer/smt/model/proposer.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "analyzer/rdf/value.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/smt/theory/signature.h"

namespace sparqlens::smt {

namespace {

constexpr std::size_t most_moves = 96;
constexpr std::size_t most_attempts = 600;
constexpr double seconds_per_day = 86400;

bool is(Term term, Kinds kinds) { return (kind_of(term) & kinds) != 0; }

/// The nearest whole number that fits 32 bits; nothing for any other term.
std::optional<int> small_integer(Term term) {
  const std::optional<double> number = approximate_number(term);
  if (!number || !(std::abs(*number) < 1e9)) return std::nullopt;
  return static_cast<int>(std::lround(*number));
}

}  // namespace

std::vector<Move> Proposer::for_condition(const Literal& condition) {
  attempts_ = 0;
  const std::span<const Node> args = condition.atom->args;
  if (condition.atom->shape == Shape::has_kind) {
    const Kinds asked = condition.atom->kinds;
    want_kinds(args[0], args[0]->kinds & (condition.value ? asked : ~asked));
  } else if (condition.value) {
    want(args[0], value(args[1]));
    want(args[1], value(args[0]));
    for (const Node side : args) {
      if (!is(value(side), kind::term)) want_kinds(side, side->kinds & kind::term);
    }
  } else {
    for (const Node side : args) want_other(side);
  }
  // Where no inverse helps, a term of another kind may.
  std::vector<std::size_t> unknowns;
  valuation_.collect(condition.atom, unknowns);
  attempts_ = 0;
  for (const std::size_t index : unknowns) {
    want_kinds(valuation_[index].node, kind::iri | kind::text | kind::integer | kind::date_time);
  }
  return std::exchange(moves_, {});
}

std::vector<Move> Proposer::near(std::size_t unknown) {
  attempts_ = 0;
  const Node node = valuation_[unknown].node;
  for (const Term term : neighbours(value(node), {})) want(node, term);
  for (const Term term : equal_values(value(node))) want(node, term);
  return std::exchange(moves_, {});
}

void Proposer::want(Node term, Term wanted) {
  if (wanted.is_arbitrary() || ++attempts_ > most_attempts) return;
  term = valuation_.chosen(term);
  if (term->plays(Role::operation)) {
    if (wanted) return invert(term, wanted);
    for (const Node argument : term->args) want_kinds(argument, kind::iri | kind::string);
  }
  if (!is_unknown(term) || !is(wanted, term->kinds) || (wanted && !is_writable(wanted))) return;
  const Move move{valuation_.index_of(term), wanted};
  const bool is_new = wanted != value(term) && std::ranges::find(moves_, move) == moves_.end();
  if (is_new && moves_.size() < most_moves) moves_.push_back(move);
}

void Proposer::want_kinds(Node term, Kinds kinds) {
  term = valuation_.chosen(term);
  const std::string name = is_unknown(term) ? valuation_[valuation_.index_of(term)].name : "a";
  if ((kinds & kind::string) != 0) want(term, terms().string(text_of(term)));
  if ((kinds & kind::iri) != 0) want(term, terms().iri(text_of(term)));
  for (Kinds one = kind::unbound; one <= kind::other; one <<= 1U) {
    if ((kinds & one) != 0) want(term, valuation_.sample(one, name));
  }
  if (!term->plays(Role::operation) || is(value(term), kind::term)) return;
  const Signature& signature = *signature_of(term->symbol->op);
  for (std::size_t i = 0; i < term->args.size() && attempts_ < most_attempts; ++i) {
    const Kinds taken = signature.takes(i) & ~(kind::blank | kind::ill_typed | kind::other);
    if (!is(value(term->args[i]), taken)) want_kinds(term->args[i], taken);
  }
}

void Proposer::want_other(Node term) {
  const Term current = value(term);
  if (term->may_be(kind::boolean) && !is(current, kind::term & ~kind::boolean)) {
    want(term, terms().boolean(true));
    want(term, terms().boolean(false));
  }
  for (const Term near : neighbours(current, {})) want(term, near);
  for (const Term twin : equal_values(current)) want(term, twin);
  want_kinds(term, term->kinds & (kind::unbound | kind::iri | kind::string));
}

void Proposer::invert(Node call, Term wanted) {
  switch (call->symbol->op) {
    case Op::logical_not:
      for (const int number : {0, 1}) {
        want(call->args[0], terms().boolean(number == 1));
        want(call->args[0], terms().integer(number));
        want(call->args[0], terms().string(number == 1 ? "a" : ""));
      }
      return;
    case Op::equal:
    case Op::less:
    case Op::less_equal: return invert_comparison(call, wanted);
    case Op::add:
    case Op::subtract:
    case Op::multiply:
    case Op::divide: return invert_arithmetic(call, wanted);
    case Op::abs:
    case Op::unary_minus: want(call->args[0], apply(Op::unary_minus, {wanted})); [[fallthrough]];
    case Op::unary_plus:
    case Op::round:
    case Op::ceil:
    case Op::floor: return want(call->args[0], wanted);
    case Op::cast:
      want(call->args[0], wanted);
      want(call->args[0], terms().string(wanted.text()));
      return invert_str(call->args[0], wanted.text());
    case Op::year:
    case Op::month:
    case Op::day:
    case Op::hours:
    case Op::minutes:
    case Op::seconds: return invert_date_field(call, wanted);
    case Op::datatype: return invert_datatype(call, wanted);
    default: return invert_text(call, wanted);
  }
}

/// Terms of the same kind, on either side of `term`; `current` is one that they replace.
std::vector<Term> Proposer::neighbours(Term term, Term current) {
  TermPool& pool = terms();
  std::vector<Term> found;
  if (is(term, kind::number)) {
    const Term half = pool.literal("0.5", vocabulary::xsd_decimal);
    for (const Term step : {pool.integer(1), half, pool.integer(100)}) {
      found.push_back(apply(Op::add, {term, step}));
      found.push_back(apply(Op::subtract, {term, step}));
    }
    if (is(current, kind::number)) {
      found.push_back(apply(Op::multiply, {apply(Op::add, {term, current}), half}));
    }
    found.push_back(apply(Op::multiply, {term, pool.integer(2)}));
  } else if (const std::optional<Moment> moment = moment_of(term)) {
    for (const double days : {1.0, 2.0, 366.0, 36525.0, 1.0 / seconds_per_day}) {
      for (const double sign : {1, -1}) {
        Moment moved =
            moment_at(epoch_seconds(*moment) + std::round(sign * days * seconds_per_day));
        if (!moment->zone_minutes) moved.zone_minutes.reset();
        found.push_back(moment_literal(pool, moved, term.datatype().text()));
      }
    }
  } else if (is(term, kind::boolean)) {
    found.push_back(apply(Op::logical_not, {term}));
  } else if (is(term, kind::text | kind::iri)) {
    const std::string text(term.text());
    const std::string shorter = text.substr(0, text.find_last_not_of("0123456789") + 1);
    for (const std::string& near :
         {text + "1", text + "a", shorter, std::string("0"), std::string()}) {
      found.push_back(term.is_iri()            ? pool.iri(near)
                      : is(term, kind::tagged) ? pool.tagged(near, term.language())
                                               : pool.string(near));
    }
  }
  return found;
}

/// Other terms that `=` may hold equal to a term, the most ordinary first.
std::vector<Term> Proposer::equal_values(Term term) {
  TermPool& pool = terms();
  if (is(term, kind::boolean)) {
    return {pool.literal(value_of(term).truth ? "1" : "0", vocabulary::xsd_boolean)};
  }
  if (std::optional<Moment> moment = moment_of(term); moment && moment->zone_minutes) {
    Moment moved = moment_at(epoch_seconds(*moment) + 3600);
    moved.zone_minutes = 60;
    return {moment_literal(pool, moved, term.datatype().text())};
  }
  if (!is(term, kind::number)) return {};
  const auto cast = [&](Term number, std::string_view type) {
    return valuation_.calculator().apply(Op::cast, {number}, pool.iri(type));
  };
  const Term exact = cast(term, vocabulary::xsd_decimal);
  std::vector<Term> found{cast(term, vocabulary::xsd_integer), exact,
                          cast(term, vocabulary::xsd_double), cast(term, vocabulary::xsd_float)};
  if (is(exact, kind::decimal)) {
    found.push_back(pool.literal(std::string(exact.text()) + "0", vocabulary::xsd_decimal));
    // Only a float is equal to these.
    const Term hair = pool.literal("0.0000000000001", vocabulary::xsd_decimal);
    found.push_back(apply(Op::add, {exact, apply(Op::multiply, {exact, hair})}));
  }
  return found;
}

void Proposer::invert_comparison(Node call, Term wanted) {
  const bool should_equal = call->symbol->op == Op::equal && wanted == terms().boolean(true);
  for (std::size_t side = 0; side < 2; ++side) {
    const Node own = call->args[side];
    const Term other = value(call->args[1 - side]);
    if (valuation_.chosen(own)->is_constant()) continue;
    if (!should_equal) {
      for (const Term near : neighbours(other, value(own))) want(own, near);
    }
    if (other) want(own, other);
    if (!is(other, kind::literal)) want_kinds(own, kind::integer | kind::string);
    if (call->symbol->op == Op::equal && is_unknown(valuation_.chosen(own))) {
      for (const Term twin : equal_values(other)) want(own, twin);
    }
  }
  // Sums that rounding swallows.
  std::vector<std::size_t> unknowns;
  valuation_.collect(call, unknowns);
  for (const std::size_t index : unknowns) {
    if (kind_of(valuation_[index].value) != kind::floating) continue;
    want(valuation_[index].node, terms().literal("1.0E300", vocabulary::xsd_double));
  }
}

void Proposer::invert_arithmetic(Node call, Term wanted) {
  const Op op = call->symbol->op;
  const Node left = call->args[0];
  const Node right = call->args[1];
  const auto offer = [&](Node operand, Term number) {
    if (!is(number, kind::number)) return;
    const std::optional<std::string> digits = exact_number(number);
    const bool is_whole = digits && digits->find('.') == std::string::npos;
    want(operand, is_whole ? terms().literal(*digits, vocabulary::xsd_integer) : number);
  };
  const Op inverse = op == Op::add        ? Op::subtract
                     : op == Op::subtract ? Op::add
                     : op == Op::multiply ? Op::divide
                                          : Op::multiply;
  const bool commutes = op == Op::add || op == Op::multiply;
  offer(left, apply(inverse, {wanted, value(right)}));
  offer(right, commutes ? apply(inverse, {wanted, value(left)}) : apply(op, {value(left), wanted}));
  for (const Node operand : call->args) {
    const Term current = value(operand);
    const bool is_stuck = !is(current, kind::number) || approximate_number(current) == 0.0;
    if (is_stuck || left == right) want(operand, terms().integer(1));
    if (left == right) want(operand, wanted);
    if (!is(current, kind::moment)) continue;
    for (const Node other : call->args) {
      for (const Term near : neighbours(current, {})) want(other, near);
    }
  }
}

void Proposer::invert_date_field(Node call, Term wanted) {
  const std::optional<int> field = small_integer(wanted);
  if (!field) return;
  const Term current = value(call->args[0]);
  Moment moment = moment_of(current).value_or(Moment());
  switch (call->symbol->op) {
    case Op::year: moment.year = *field; break;
    case Op::month: moment.month = std::clamp(*field, 1, 12); break;
    case Op::day: moment.day = std::clamp(*field, 1, 31); break;
    case Op::hours: moment.hour = std::clamp(*field, 0, 23); break;
    case Op::minutes: moment.minute = std::clamp(*field, 0, 59); break;
    default: moment.second = *field;
  }
  const auto offer = [&](const Moment& made) {
    for (const std::string_view type :
         {is(current, kind::moment) ? current.datatype().text() : vocabulary::xsd_date_time,
          vocabulary::xsd_date_time}) {
      const Term literal = moment_literal(terms(), made, type);
      if (is_well_typed(literal)) want(call->args[0], literal);
    }
  };
  offer(moment);
  // The day may not exist in that month or year.
  offer({.year = 2000, .month = moment.month, .day = moment.day});
  offer({.year = moment.year, .month = 1, .day = moment.day});
  offer({.year = moment.year, .month = moment.month, .day = 1});
}

void Proposer::invert_datatype(Node call, Term wanted) {
  if (!wanted.is_iri()) return;
  const Node literal = call->args[0];
  if (wanted.text() == vocabulary::rdf_lang_string) {
    return want(literal, terms().tagged(text_of(literal), "en"));
  }
  if (const auto moment = moment_of(value(literal));
      moment && (kind_of(type_of_datatype(wanted.text())) & kind::moment) != 0) {
    want(literal, moment_literal(terms(), *moment, wanted.text()));
  }
  const std::string current = text_of(literal);
  for (const char* text : {current.c_str(), "1", "-1", "2000", "2000-01", "2000-01-01",
                           "2000-01-01T00:00:00Z", "P1D", "P1Y"}) {
    const Term made = terms().literal(text, wanted);
    if (is_well_typed(made)) want(literal, made);
  }
}

}  // namespace sparqlens::smt
