#include "analyzer/eval/functions/compare.h"

#include <cmath>
#include <optional>

#include "analyzer/eval/evaluator.h"
#include "analyzer/eval/functions/arithmetic.h"
#include "analyzer/rdf/calendar.h"
#include "analyzer/rdf/language.h"

namespace sparqlens::eval {

namespace {

template <class T>
int three_way(const T& left, const T& right) {
  return static_cast<int>(right < left) - static_cast<int>(left < right);
}

Order outcome_of(int order) {
  if (order == 0) return Order::same;
  return order < 0 ? Order::less : Order::greater;
}

Order compare_numbers(const Value& left, const Value& right) {
  if (left.is_exact_number() && right.is_exact_number()) {
    return outcome_of(compare(left.exact, right.exact));
  }
  const LiteralType type = std::max(left.type, right.type);
  const double a = rounded_to(type, left.real);
  const double b = rounded_to(type, right.real);
  return std::isnan(a) || std::isnan(b) ? Order::apart : outcome_of(three_way(a, b));
}

Order compare_moments(const Value& left, const Value& right) {
  const Order as_utc = outcome_of(compare(left.exact, right.exact));
  // The standard gives a dateTime an implicit zone, which is UTC here. It is silent on dates.
  if (left.type == LiteralType::date_time ||
      left.moment.zone_minutes.has_value() == right.moment.zone_minutes.has_value()) {
    return as_utc;
  }
  const Decimal gap = as_utc == Order::less ? right.exact - left.exact : left.exact - right.exact;
  return compare(gap, Decimal(widest_zone_seconds)) > 0 ? as_utc : Order::error;
}

Order compare_durations(const Value& left, const Value& right) {
  const int months = three_way(left.months, right.months);
  const int seconds = compare(left.exact, right.exact);
  return months * seconds < 0 ? Order::apart : outcome_of(months + seconds);
}

/// Nothing unless the two literals have values of one kind.
std::optional<Order> compare_values(Term left, Term right) {
  const Value& a = value_of(left);
  const Value& b = value_of(right);
  if (a.is_number() && b.is_number()) return compare_numbers(a, b);
  if (!a.well_typed || !b.is(a.type)) return std::nullopt;
  switch (a.type) {
    case LiteralType::string: return outcome_of(left.text().compare(right.text()));
    case LiteralType::boolean: return outcome_of(three_way(a.truth, b.truth));
    case LiteralType::date:
      if (left.datatype() != right.datatype()) return std::nullopt;
      return compare_moments(a, b);
    case LiteralType::date_time: return compare_moments(a, b);
    case LiteralType::duration: return compare_durations(a, b);
    default: return std::nullopt;
  }
}

/// Part by part. A part that differs settles it, even if another cannot be compared.
Order compare_triples(Term left, Term right) {
  if (left == right) return Order::same;
  Order outcome = Order::same;
  for (const auto part : {&Term::subject, &Term::predicate, &Term::object}) {
    const Term a = (left.*part)();
    const Term b = (right.*part)();
    const Order found = a == b ? Order::same : compare_for_equality(a, b);
    if (found != Order::same && found != Order::error) return Order::apart;
    if (found == Order::error) outcome = found;
  }
  return outcome;
}

int rank_of(Term term) {
  if (!term) return 0;
  if (term.is_blank()) return 1;
  if (term.is_iri()) return 2;
  if (term.is_literal()) return 3;
  return term.is_triple() ? 4 : 5;
}

/// Literals whose values can be compared stand together.
LiteralType ordering_type_of(const Value& value) {
  if (value.is_number()) return std::isnan(value.real) ? LiteralType::other : LiteralType::integer;
  if (value.is_moment()) return LiteralType::date_time;
  return value.well_typed ? value.type : LiteralType::other;
}

int order_by_value(const Value& left, const Value& right) {
  if (left.is_exact_number() && right.is_exact_number() && left.real != right.real) {
    return three_way(left.real, right.real);
  }
  const LiteralType family = ordering_type_of(left);
  if (const int order = three_way(family, ordering_type_of(right))) return order;
  if (family == LiteralType::other) return 0;
  if (const int order = three_way(left.truth, right.truth)) return order;
  if (const int order = three_way(left.real, right.real)) return order;
  if (const int order = three_way(left.is_exact_number(), right.is_exact_number())) return order;
  if (const int order = three_way(left.months, right.months)) return order;
  return compare(left.exact, right.exact);
}

}  // namespace

Order compare_for_equality(Term left, Term right) {
  if (left.is_triple() && right.is_triple()) return compare_triples(left, right);
  if (!left.is_literal() || !right.is_literal()) {
    return left == right ? Order::same : Order::apart;
  }
  if (const auto by_value = compare_values(left, right)) return *by_value;
  if (left == right) return Order::same;
  const Value& a = value_of(left);
  const Value& b = value_of(right);
  if (a.is(LiteralType::tagged) || b.is(LiteralType::tagged)) return Order::apart;
  const auto is_known = [](const Value& v) { return v.well_typed && v.type != LiteralType::other; };
  return is_known(a) && is_known(b) ? Order::apart : Order::error;
}

Order compare_for_less(Term left, Term right) {
  if (!left.is_literal() || !right.is_literal()) return Order::error;
  if (const auto by_value = compare_values(left, right)) return *by_value;
  const bool share_a_language = !left.language().empty() && left.direction() == right.direction() &&
                                same_language(left.language(), right.language());
  return share_a_language ? outcome_of(left.text().compare(right.text())) : Order::error;
}

int compare_for_order(Term left, Term right) {
  if (left == right) return 0;
  if (const int order = three_way(rank_of(left), rank_of(right))) return order;
  if (left.is_triple()) {
    if (const int order = compare_for_order(left.subject(), right.subject())) return order;
    if (const int order = compare_for_order(left.predicate(), right.predicate())) return order;
    return compare_for_order(left.object(), right.object());
  }
  if (!left.is_literal()) {
    const int order = left.text().compare(right.text());
    return order != 0 ? order : three_way(left, right);
  }
  if (const int order = order_by_value(value_of(left), value_of(right))) return order;
  if (const int order = left.text().compare(right.text())) return order;
  if (const int order = left.language().compare(right.language())) return order;
  if (const int order = three_way(left.direction(), right.direction())) return order;
  return left.datatype().text().compare(right.datatype().text());
}

Truth truth_of(Term value, Version version) {
  const Value& parsed = value_of(value);
  if (version == Version::sparql12 && (!parsed.well_typed || parsed.is(LiteralType::tagged))) {
    return Truth::error;
  }
  const auto truth = [&](bool holds) {
    return holds && parsed.well_typed ? Truth::yes : Truth::no;
  };
  switch (parsed.type) {
    case LiteralType::boolean: return truth(parsed.truth);
    case LiteralType::string:
    case LiteralType::tagged: return truth(!value.text().empty());
    case LiteralType::integer:
    case LiteralType::decimal: return truth(parsed.exact.sign() != 0);
    case LiteralType::float32:
    case LiteralType::float64: return truth(parsed.real != 0 && !std::isnan(parsed.real));
    default: return Truth::error;
  }
}

}  // namespace sparqlens::eval
