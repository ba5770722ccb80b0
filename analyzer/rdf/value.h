#pragma once

#include "analyzer/rdf/decimal.h"
#include "analyzer/rdf/literal.h"

namespace sparqlens {

/// What a literal denotes.
struct Value {
  LiteralType type = LiteralType::other;
  bool well_typed = true;
  bool truth = false;
  /// An integer or decimal; the seconds of a duration; the seconds from 1970 to a date or
  /// dateTime, which is read as UTC where it has no zone.
  Decimal exact;
  /// A float or double; the nearest double to an integer or decimal.
  double real = 0;
  Moment moment;
  /// Of a duration.
  std::int64_t months = 0;

  bool is(LiteralType wanted) const { return well_typed && type == wanted; }
  bool is_exact_number() const { return is(LiteralType::integer) || is(LiteralType::decimal); }
  bool is_number() const {
    return is_exact_number() || is(LiteralType::float32) || is(LiteralType::float64);
  }
  bool is_moment() const { return is(LiteralType::date_time) || is(LiteralType::date); }
};

Value parse_value(std::string_view text, std::string_view datatype);

/// What `value_of` does the first time.
const Value& cache_value(Term term);

/// Parsed once for each term. A term that is no literal has a value of type `other`.
inline const Value& value_of(Term term) {
  return term && term.data()->value ? *term.data()->value : cache_value(term);
}

}  // namespace sparqlens
