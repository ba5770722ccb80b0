#include "analyzer/eval/agreement.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "analyzer/eval/arithmetic.h"
#include "analyzer/rdf/calendar.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"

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
  if (trimmed(text) != text) return false;
  switch (type_of(literal)) {
    case LiteralType::boolean: return true;
    case LiteralType::integer: return !parse_value(text, vocabulary::xsd_integer).well_typed;
    case LiteralType::decimal: return true;
    case LiteralType::float32:
    case LiteralType::float64: {
      const std::string copy(text);
      char* end = nullptr;
      std::strtod(copy.c_str(), &end);
      return end == copy.c_str();
    }
    case LiteralType::date_time:
    case LiteralType::date:
      return query.dialect != Dialect::virtuoso && query.dialect != Dialect::dbpedia &&
             !literal.datatype().text().ends_with("Stamp");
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

/// Of two literals of one sort.
bool agree_on_values(const Context& context, Sorts sorts, Term left, Term right) {
  switch (sorts) {
    case sort::number: return agree_on_numbers(context, left, right);
    case sort::date_time:
    case sort::date: return agree_on_moments(left, right);
    case sort::duration: return agree_on_durations(value_of(left), value_of(right));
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

bool are_all(Sorts sorts, Sorts wanted) { return (sorts & ~wanted) == 0; }

bool is_one_family(Sorts sorts) {
  return sorts == sort::number || sorts == sort::duration || are_all(sorts, sort::moment);
}

Sorts sorts_of(const Context& context, Term left, Term right) {
  return sort_of(context, left) | sort_of(context, right);
}

template <class Agree>
bool agree_on_parts(const Context& context, Term left, Term right, Agree agree) {
  return agree(context, left.subject(), right.subject()) &&
         agree(context, left.predicate(), right.predicate()) &&
         agree(context, left.object(), right.object());
}

}  // namespace

Sorts sort_of(const Query& query, Term term) {
  if (term.is_iri()) return sort::iri;
  if (term.is_blank()) return sort::blank;
  if (term.is_triple()) return sort::triple;
  const Value& value = value_of(term);
  if (!value.well_typed)
    return is_plainly_ill_typed(query, term) ? sort::ill_typed : sort::disputed;
  switch (value.type) {
    case LiteralType::string: return sort::string;
    case LiteralType::tagged: return sort::tagged;
    case LiteralType::boolean: return sort::boolean;
    case LiteralType::other:
      return type_of_datatype(term.datatype().text()) == LiteralType::other ? sort::foreign
                                                                            : sort::disputed;
    default: break;
  }
  // XML Schema 1.0 has no other spelling for these.
  const bool is_odd_infinity =
      std::isinf(value.real) && term.text() != "INF" && term.text() != "-INF";
  if (!is_within_limits(value) || is_odd_infinity) return sort::disputed;
  if (value.is_number()) return sort::number;
  if (value.is(LiteralType::duration)) return sort::duration;
  return value.is(LiteralType::date) ? sort::date : sort::date_time;
}

bool rests_on_guessed_base(const Query& query, Term term) {
  return !query.base_is_given && term.is_iri() && term.text().starts_with(query.base);
}

bool agree_on_text(const Context& context, Term term) {
  const Sorts sorts = sort_of(context, term);
  if (sorts == sort::iri) return !rests_on_guessed_base(context.query, term);
  if (sorts == sort::foreign) return !term.datatype().text().starts_with(vocabulary::xsd);
  if (are_all(sorts, sort::text | sort::ill_typed)) return true;
  return are_all(sorts, sort::valued) && !context.is_respelt(term) && is_canonical(term);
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
  return compare_for_equality(left, right) != Outcome::same &&
         agree_on_equality(context, left, right);
}

bool agree_on_equality(const Context& context, Term left, Term right) {
  if (left.is_triple() && right.is_triple()) {
    // Comunica compares the parts as terms.
    return (left == right || compare_for_equality(left, right) == Outcome::apart) &&
           agree_on_parts(context, left, right, agree_on_equality);
  }
  if (!left.is_literal() || !right.is_literal()) return agree_on_identity(context, left, right);
  const Sorts sorts = sorts_of(context, left, right);
  if ((sorts & sort::tagged) != 0 || sorts == sort::string || sorts == sort::boolean) return true;
  if (left == right && are_all(sorts, sort::foreign | sort::ill_typed)) return true;
  if (is_one_family(sorts)) return agree_on_values(context, sorts, left, right);
  return are_all(sorts, sort::known);
}

bool is_unequal_by_extension(const Query& query, Term left, Term right) {
  if (!left.is_literal() || !right.is_literal() || query.version == Version::sparql12) return false;
  const Sorts first = sort_of(query, left);
  return first == sort::tagged ? left != right : first != sort_of(query, right);
}

bool agree_on_order(const Context& context, Term left, Term right) {
  const Sorts sorts = sorts_of(context, left, right);
  if (sorts == sort::string) return agree_on_collation(left.text(), right.text());
  // Oxigraph does not order booleans.
  if (sorts == sort::boolean) return false;
  if (is_one_family(sorts)) return agree_on_values(context, sorts, left, right);
  // What is left is an error, but engines order tagged strings and triples, and hold any term to
  // be at most itself.
  if (left == right || (sorts == sort::iri && !agree_on_identity(context, left, right)) ||
      are_all(sorts, sort::text) || sorts == sort::triple)
    return false;
  return are_all(sorts, sort::known) || (sorts & sort::non_literal) != 0;
}

bool agree_on_truth(const Context& context, Term term) {
  const Sorts sorts = sort_of(context, term);
  if (sorts == sort::number) {
    // Jena holds 0.0 to be true.
    if (value_of(term).is(LiteralType::decimal) && value_of(term).exact.sign() == 0) return false;
    const double slack = context.slack_of(term);
    return slack == 0 || std::fabs(value_of(term).real) > slack;
  }
  // SPARQL 1.2 makes errors of these two, and some engines had done so before.
  if (are_all(sorts, sort::tagged | sort::ill_typed))
    return context.query.version == Version::sparql12;
  return are_all(sorts, sort::known);
}

Outcome agreed_order(const Context& context, Term left, Term right) {
  if (left.is_arbitrary() || right.is_arbitrary()) return Outcome::apart;
  if (left == right) return Outcome::same;
  const Outcome ours = compare_for_order(left, right) < 0 ? Outcome::less : Outcome::greater;
  if (!left || !right) return ours;
  const Sorts sorts = sorts_of(context, left, right);
  if (sorts == sort::iri) {
    const bool agreed = agree_on_text(context, left) && agree_on_text(context, right) &&
                        agree_on_collation(left.text(), right.text());
    return agreed ? ours : Outcome::apart;
  }
  if (sorts == sort::blank || sorts == sort::triple) return Outcome::apart;
  if ((sorts & sort::non_literal) != 0) return ours;
  const Outcome by_value = compare_for_less(left, right);
  if (sorts == sort::boolean) return by_value;
  const bool agreed = sorts == sort::tagged ? agree_on_collation(left.text(), right.text())
                                            : agree_on_order(context, left, right);
  return agreed && by_value != Outcome::error ? by_value : Outcome::apart;
}

}  // namespace sparqlens::eval
