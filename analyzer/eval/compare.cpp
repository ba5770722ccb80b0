#include "analyzer/eval/compare.h"

#include <cmath>
#include <optional>

#include "analyzer/eval/arithmetic.h"
#include "analyzer/eval/evaluator.h"
#include "analyzer/rdf/language.h"
#include "analyzer/rdf/value.h"

namespace sparqlens::eval {

namespace {

template <class T>
int three_way(const T& left, const T& right) {
  return static_cast<int>(right < left) - static_cast<int>(left < right);
}

Outcome outcome_of(int order) {
  if (order == 0) return Outcome::same;
  return order < 0 ? Outcome::less : Outcome::greater;
}

Comparison compare_numbers(const Value& left, const Value& right) {
  if (left.is_exact_number() && right.is_exact_number()) {
    return {outcome_of(compare(left.exact, right.exact))};
  }
  const LiteralType type = std::max(left.type, right.type);
  const double a = rounded_to(type, left.real);
  const double b = rounded_to(type, right.real);
  if (std::isnan(a) || std::isnan(b)) return {Outcome::apart, true};
  // Jena tells the two zeros apart.
  return {outcome_of(three_way(a, b)), a == b && std::signbit(a) != std::signbit(b)};
}

Comparison compare_moments(const Value& left, const Value& right) {
  const Outcome as_utc = outcome_of(compare(left.exact, right.exact));
  if (left.moment.zone_minutes.has_value() == right.moment.zone_minutes.has_value()) {
    return {as_utc};
  }
  const Decimal gap = as_utc == Outcome::less ? right.exact - left.exact : left.exact - right.exact;
  constexpr std::int64_t widest_zone_seconds = 14 * 3600;
  if (compare(gap, Decimal(widest_zone_seconds)) > 0) return {as_utc};
  // The standard gives a dateTime an implicit zone, which is UTC here. It is silent on dates.
  return {left.type == LiteralType::date_time ? as_utc : Outcome::error, true};
}

Comparison compare_durations(const Value& left, const Value& right) {
  const int months = three_way(left.months, right.months);
  const int seconds = compare(left.exact, right.exact);
  const bool has_months = left.months != 0 || right.months != 0;
  const bool has_seconds = left.exact.sign() != 0 || right.exact.sign() != 0;
  if (months * seconds < 0) return {Outcome::apart, true};
  return {outcome_of(months + seconds), has_months && has_seconds};
}

/// Nothing unless the two literals have values of one kind.
std::optional<Comparison> compare_values(Term left, Term right) {
  const Value& a = value_of(left);
  const Value& b = value_of(right);
  if (a.is_number() && b.is_number()) return compare_numbers(a, b);
  if (!a.well_typed || !b.is(a.type)) return std::nullopt;
  switch (a.type) {
    case LiteralType::string: return Comparison{outcome_of(left.text().compare(right.text()))};
    case LiteralType::boolean: return Comparison{outcome_of(three_way(a.truth, b.truth))};
    case LiteralType::date:
      if (left.datatype() != right.datatype()) return std::nullopt;
      return compare_moments(a, b);
    case LiteralType::date_time: return compare_moments(a, b);
    case LiteralType::duration: return compare_durations(a, b);
    default: return std::nullopt;
  }
}

bool share_a_language(Term left, Term right) {
  return !left.language().empty() && same_language(left.language(), right.language());
}

bool is_text(const Value& value) {
  return value.is(LiteralType::string) || value.is(LiteralType::tagged);
}

/// Whether an engine may know how to compare two literals that we cannot.
bool may_extend(const Value& left, const Value& right) {
  return left.type == LiteralType::other || right.type == LiteralType::other ||
         (left.is_moment() && right.is_moment());
}

int rank_of(Term term) {
  if (!term) return 0;
  if (term.is_blank()) return 1;
  if (term.is_iri()) return 2;
  return term.is_literal() ? 3 : 4;
}

/// Literals whose values can be compared stand together.
LiteralType family_of(const Value& value) {
  if (value.is_number()) return std::isnan(value.real) ? LiteralType::other : LiteralType::integer;
  if (value.is_moment()) return LiteralType::date_time;
  return value.well_typed ? value.type : LiteralType::other;
}

int order_by_value(const Value& left, const Value& right) {
  if (left.is_exact_number() && right.is_exact_number() && left.real != right.real) {
    return three_way(left.real, right.real);
  }
  const LiteralType family = family_of(left);
  if (const int order = three_way(family, family_of(right))) return order;
  if (family == LiteralType::other) return 0;
  if (const int order = three_way(left.truth, right.truth)) return order;
  if (const int order = three_way(left.real, right.real)) return order;
  if (const int order = three_way(left.is_exact_number(), right.is_exact_number())) return order;
  if (const int order = three_way(left.months, right.months)) return order;
  return compare(left.exact, right.exact);
}

}  // namespace

Comparison compare_for_equality(Term left, Term right) {
  if (!left.is_literal() || !right.is_literal()) {
    return {left == right ? Outcome::same : Outcome::apart};
  }
  if (const auto by_value = compare_values(left, right)) return *by_value;
  if (left == right) return {Outcome::same};
  const Value& a = value_of(left);
  const Value& b = value_of(right);
  if (a.is(LiteralType::tagged) || b.is(LiteralType::tagged)) return {Outcome::apart};
  const auto is_known = [](const Value& v) { return v.well_typed && v.type != LiteralType::other; };
  return {is_known(a) && is_known(b) ? Outcome::apart : Outcome::error, may_extend(a, b)};
}

Comparison compare_for_less(Term left, Term right) {
  // Jena holds any term to be at most itself.
  if (!left.is_literal() || !right.is_literal()) return {Outcome::error, left == right};
  if (const auto by_value = compare_values(left, right)) return *by_value;
  if (share_a_language(left, right)) return {outcome_of(left.text().compare(right.text())), true};
  const Value& a = value_of(left);
  const Value& b = value_of(right);
  return {Outcome::error, left == right || may_extend(a, b) || (is_text(a) && is_text(b))};
}

Outcome agreed_order(Term left, Term right) {
  if (left.is_arbitrary() || right.is_arbitrary()) return Outcome::apart;
  if (left == right) return Outcome::same;
  if (const int order = three_way(rank_of(left), rank_of(right))) return outcome_of(order);
  if (left.is_blank()) return Outcome::apart;
  if (left.is_iri() || share_a_language(left, right)) {
    return outcome_of(left.text().compare(right.text()));
  }
  const auto by_value = compare_values(left, right);
  return by_value && !by_value->open ? by_value->outcome : Outcome::apart;
}

int compare_for_order(Term left, Term right) {
  if (left == right) return 0;
  if (const int order = three_way(rank_of(left), rank_of(right))) return order;
  if (!left.is_literal()) {
    const int order = left.text().compare(right.text());
    return order != 0 ? order : three_way(left, right);
  }
  if (const int order = order_by_value(value_of(left), value_of(right))) return order;
  if (const int order = left.text().compare(right.text())) return order;
  if (const int order = left.language().compare(right.language())) return order;
  return left.datatype().text().compare(right.datatype().text());
}

Truth truth_of(Term value) {
  const Value& parsed = value_of(value);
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
