#include "analyzer/eval/certainty/agreement.h"

#include <algorithm>
#include <cmath>

#include "analyzer/algebra/departures.h"
#include "analyzer/eval/functions/arithmetic.h"
#include "analyzer/rdf/calendar.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/numbers.h"

namespace sparqlens::eval {

namespace {

/// Engines keep integers in 64 bits, decimals to 18 places and times to the millisecond.
constexpr int decimal_places = 18;
constexpr int second_places = 3;
constexpr std::int64_t greatest_field = 2'000'000'000;

bool fits(const Decimal& number, int places) {
  if (number.is_integer()) return number.to_int64().has_value();
  return number.floor().to_int64() && number.times_ten_to(places).is_integer();
}

bool is_within_limits(const Value& value) {
  if (value.is_exact_number()) return fits(value.exact, decimal_places);
  if (value.is_moment()) {
    // XML Schema 1.0 has no year zero.
    return value.moment.year != 0 && std::abs(value.moment.year) <= greatest_field &&
           fits(value.exact, second_places);
  }
  return std::abs(value.months) <= greatest_field && fits(value.exact, second_places);
}

/// Whether the text is no near miss, of which a lenient engine might make a value.
bool is_plainly_ill_typed(const Query& query, Term literal) {
  const std::string_view text = literal.text();
  // Virtuoso reads a value from the start of any text.
  if (trimmed(text) != text || runs_on_virtuoso(query.dialect)) return false;
  switch (type_of(literal)) {
    case LiteralType::boolean: return true;
    case LiteralType::integer: return !parse_value(text, vocabulary::xsd_integer).well_typed;
    case LiteralType::decimal: return true;
    case LiteralType::float32:
    case LiteralType::float64: return read_real(text).length == 0;
    case LiteralType::date_time:
    case LiteralType::date: return !literal.datatype().text().ends_with("Stamp");
    case LiteralType::duration: return !text.starts_with('P') && !text.starts_with("-P");
    default: return false;
  }
}

bool is_canonical(Term literal) {
  const Value& value = value_of(literal);
  const std::string_view text = literal.text();
  switch (value.type) {
    case LiteralType::boolean: return text == "true" || text == "false";
    case LiteralType::integer:
    case LiteralType::decimal: return text == value.exact.to_string();
    case LiteralType::float32:
    case LiteralType::float64:
      return std::isfinite(value.real) && text == shortest_decimal(value).to_string();
    case LiteralType::date_time:
    case LiteralType::date:
      return text == moment_text(value.moment, seconds_of(value), literal.datatype().text());
    case LiteralType::duration:
      return text == duration_text(value.months, value.exact) && text != "PT0S";
    default: return true;
  }
}

/// Whether another base could make the first IRI the second.
bool may_resolve_to(const Query& query, Term guessed, Term other) {
  return rests_on_guessed_base(query, guessed) && other.is_iri() &&
         other.text().ends_with(guessed.text().substr(query.base.size()));
}

bool agree_on_numbers(const Context& context, Term left, Term right) {
  const Value& a = value_of(left);
  const Value& b = value_of(right);
  // Jena holds NaN equal to itself, and tells the two zeros apart.
  if (std::isnan(a.real) || std::isnan(b.real)) return false;
  if (a.real == 0 && b.real == 0 && std::signbit(a.real) != std::signbit(b.real)) return false;
  const double slack = context.slack_of(left) + context.slack_of(right);
  return slack == 0 || std::fabs(a.real - b.real) > slack;
}

bool agree_on_moments(Term left, Term right) {
  const Value& a = value_of(left);
  const Value& b = value_of(right);
  if (left.datatype() != right.datatype()) return false;
  if (a.moment.zone_minutes.has_value() == b.moment.zone_minutes.has_value()) return true;
  const Decimal gap = a.exact - b.exact;
  return compare(gap.sign() < 0 ? -gap : gap, Decimal(widest_zone_seconds)) > 0;
}

bool agree_on_durations(const Value& left, const Value& right) {
  return (left.months == 0 && right.months == 0) ||
         (left.exact.sign() == 0 && right.exact.sign() == 0);
}

/// Of two literals of one kind.
bool agree_on_values(const Context& context, Kinds kinds, Term left, Term right) {
  switch (kinds) {
    case kind::number: return agree_on_numbers(context, left, right);
    case kind::date_time:
    case kind::date: return agree_on_moments(left, right);
    case kind::duration: return agree_on_durations(value_of(left), value_of(right));
    default: return false;
  }
}

/// Java orders strings by units of UTF-16, in which the last plane's characters come too early.
bool agree_on_collation(std::string_view left, std::string_view right) {
  const auto [a, b] = std::ranges::mismatch(left, right);
  if (a == left.end() || b == right.end()) return true;
  const auto [low, high] =
      std::minmax({static_cast<unsigned char>(*a), static_cast<unsigned char>(*b)});
  return low < 0xEE || low >= 0xF0 || high < 0xF0;
}

bool is_one_family(Kinds kinds) {
  return kinds == kind::number || kinds == kind::duration || must_be(kinds, kind::moment);
}

Kinds agreed_kinds_of(const Context& context, Term left, Term right) {
  return agreed_kind_of(context, left) | agreed_kind_of(context, right);
}

template <class Agree>
bool agree_on_parts(const Context& context, Term left, Term right, Agree agree) {
  return agree(context, left.subject(), right.subject()) &&
         agree(context, left.predicate(), right.predicate()) &&
         agree(context, left.object(), right.object());
}

}  // namespace

Kinds agreed_kind_of(const Query& query, Term term) {
  if (!term.is_literal()) return term.is_definite() ? kind_of(term) : kind::disputed;
  const Value& value = value_of(term);
  if (!value.well_typed)
    return is_plainly_ill_typed(query, term) ? kind::ill_typed : kind::disputed;
  switch (value.type) {
    case LiteralType::string: return kind::string;
    case LiteralType::tagged: return kind::tagged;
    case LiteralType::boolean: return kind::boolean;
    case LiteralType::other:
      return type_of_datatype(term.datatype().text()) == LiteralType::other ? kind::foreign
                                                                            : kind::disputed;
    default: break;
  }
  // XML Schema 1.0 has no other spelling for these.
  const bool is_odd_infinity =
      std::isinf(value.real) && term.text() != "INF" && term.text() != "-INF";
  if (!is_within_limits(value) || is_odd_infinity) return kind::disputed;
  if (value.is_number()) return kind::number;
  if (value.is(LiteralType::duration)) return kind::duration;
  return value.is(LiteralType::date) ? kind::date : kind::date_time;
}

bool rests_on_guessed_base(const Query& query, Term term) {
  return !query.base_is_given && term.is_iri() && term.text().starts_with(query.base);
}

bool agree_on_text(const Context& context, Term term) {
  const Kinds kinds = agreed_kind_of(context, term);
  if (kinds == kind::iri) return !rests_on_guessed_base(context.query, term);
  if (kinds == kind::foreign) return !term.datatype().text().starts_with(vocabulary::xsd);
  if (must_be(kinds, kind::text | kind::ill_typed)) return true;
  return must_be(kinds, valued_kinds) && !context.is_respelt(term) && is_canonical(term);
}

bool agree_on_identity(const Context& context, Term left, Term right) {
  if (left.is_triple() && right.is_triple()) {
    return agree_on_parts(context, left, right, agree_on_identity);
  }
  if (!left.is_literal() || !right.is_literal()) {
    return left == right || !(may_resolve_to(context.query, left, right) ||
                              may_resolve_to(context.query, right, left));
  }
  if (!context.is_respelt(left) && !context.is_respelt(right)) return true;
  // Two spellings are one term nowhere if their values differ.
  return compare_for_equality(left, right) != Order::same &&
         agree_on_equality(context, left, right);
}

bool agree_on_equality(const Context& context, Term left, Term right) {
  if (left.is_triple() && right.is_triple()) {
    // Comunica compares the parts as terms.
    return (left == right || compare_for_equality(left, right) == Order::apart) &&
           agree_on_parts(context, left, right, agree_on_equality);
  }
  if (!left.is_literal() || !right.is_literal()) return agree_on_identity(context, left, right);
  const Kinds kinds = agreed_kinds_of(context, left, right);
  if ((kinds & kind::tagged) != 0 || kinds == kind::string || kinds == kind::boolean) return true;
  if (left == right && must_be(kinds, kind::foreign | kind::ill_typed)) return true;
  if (is_one_family(kinds)) return agree_on_values(context, kinds, left, right);
  return must_be(kinds, known_kinds);
}

bool is_unequal_by_extension(const Query& query, Term left, Term right) {
  if (!left.is_literal() || !right.is_literal() || query.version == Version::sparql12) return false;
  const Kinds first = agreed_kind_of(query, left);
  return first == kind::tagged ? left != right : first != agreed_kind_of(query, right);
}

bool agree_on_order(const Context& context, Term left, Term right) {
  const Kinds kinds = agreed_kinds_of(context, left, right);
  if (kinds == kind::string) return agree_on_collation(left.text(), right.text());
  // Oxigraph does not order booleans.
  if (kinds == kind::boolean) return false;
  if (is_one_family(kinds)) return agree_on_values(context, kinds, left, right);
  // What is left is an error, but engines order tagged strings and triples, and hold any term to
  // be at most itself.
  if (left == right || (kinds == kind::iri && !agree_on_identity(context, left, right)) ||
      must_be(kinds, kind::text) || kinds == kind::triple)
    return false;
  return must_be(kinds, known_kinds) || (kinds & kind::non_literal) != 0;
}

bool agree_on_truth(const Context& context, Term term) {
  const Kinds kinds = agreed_kind_of(context, term);
  if (kinds == kind::number) {
    // Jena holds 0.0 to be true.
    if (value_of(term).is(LiteralType::decimal) && value_of(term).exact.sign() == 0) return false;
    const double slack = context.slack_of(term);
    return slack == 0 || std::fabs(value_of(term).real) > slack;
  }
  // SPARQL 1.2 makes errors of these two, and some engines had done so before.
  if (must_be(kinds, kind::tagged | kind::ill_typed))
    return context.query.version == Version::sparql12;
  return must_be(kinds, known_kinds);
}

Order agreed_order(const Context& context, Term left, Term right) {
  if (left.is_arbitrary() || right.is_arbitrary()) return Order::apart;
  if (left == right) return Order::same;
  const Order ours = compare_for_order(left, right) < 0 ? Order::less : Order::greater;
  if (!left || !right) return ours;
  const Kinds kinds = agreed_kinds_of(context, left, right);
  if (kinds == kind::iri) {
    const bool agreed = agree_on_text(context, left) && agree_on_text(context, right) &&
                        agree_on_collation(left.text(), right.text());
    return agreed ? ours : Order::apart;
  }
  if (kinds == kind::blank || kinds == kind::triple) return Order::apart;
  if ((kinds & kind::non_literal) != 0) return ours;
  const Order by_value = compare_for_less(left, right);
  if (kinds == kind::boolean) return by_value;
  const bool agreed = kinds == kind::tagged ? agree_on_collation(left.text(), right.text())
                                            : agree_on_order(context, left, right);
  return agreed && by_value != Order::error ? by_value : Order::apart;
}

}  // namespace sparqlens::eval
