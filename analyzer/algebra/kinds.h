#pragma once

#include <cstdint>

#include "analyzer/rdf/literal.h"
#include "analyzer/rdf/term.h"

namespace sparqlens {

/// A set of the kinds of value that a variable or an expression may have. The facts, the solver and
/// the evaluator each leave some kinds unsplit, and use `whole` to get their view of a set.
using Kinds = std::uint32_t;

namespace kind {

/// An unbound variable, or an expression's error.
inline constexpr Kinds unbound = 1U << 0U;
inline constexpr Kinds iri = 1U << 1U;
inline constexpr Kinds blank = 1U << 2U;
inline constexpr Kinds string = 1U << 3U;
inline constexpr Kinds tagged = 1U << 4U;
inline constexpr Kinds integer = 1U << 5U;
inline constexpr Kinds decimal = 1U << 6U;
/// xsd:float and xsd:double.
inline constexpr Kinds floating = 1U << 7U;
inline constexpr Kinds true_value = 1U << 8U;
inline constexpr Kinds false_value = 1U << 9U;
inline constexpr Kinds date_time = 1U << 10U;
/// xsd:date, xsd:gYear and xsd:gYearMonth.
inline constexpr Kinds date = 1U << 11U;
/// Its text does not fit its datatype.
inline constexpr Kinds ill_typed = 1U << 12U;
inline constexpr Kinds triple = 1U << 13U;
inline constexpr Kinds duration = 1U << 14U;
/// Of a datatype that we do not know, and an engine may.
inline constexpr Kinds foreign = 1U << 15U;
/// What the evaluator calls a literal on whose kind engines disagree. It is in no set below.
inline constexpr Kinds disputed = 1U << 16U;

inline constexpr Kinds resource = iri | blank;
inline constexpr Kinds text = string | tagged;
inline constexpr Kinds boolean = true_value | false_value;
inline constexpr Kinds exact = integer | decimal;
inline constexpr Kinds number = exact | floating;
inline constexpr Kinds moment = date_time | date;
/// The standard has no operator on these, and engines may extend any to them.
inline constexpr Kinds other = duration | foreign;
inline constexpr Kinds literal = text | boolean | number | moment | other | ill_typed;
inline constexpr Kinds non_literal = resource | triple;
inline constexpr Kinds term = non_literal | literal;
inline constexpr Kinds any = term | unbound;

}  // namespace kind

constexpr bool may_be(Kinds kinds, Kinds wanted) { return (kinds & wanted) != 0; }
constexpr bool must_be(Kinds kinds, Kinds wanted) { return (kinds & ~wanted) == 0; }
constexpr Kinds without(Kinds kinds, Kinds removed) { return kinds & ~removed; }

/// The set, with all of each family of which it has a part.
template <class... Families>
constexpr Kinds whole(Kinds kinds, Families... families) {
  return (kinds | ... | (may_be(kinds, families) ? families : 0));
}

/// Of a well-typed literal.
constexpr Kinds kinds_of(LiteralType type) {
  switch (type) {
    case LiteralType::string: return kind::string;
    case LiteralType::tagged: return kind::tagged;
    case LiteralType::boolean: return kind::boolean;
    case LiteralType::integer: return kind::integer;
    case LiteralType::decimal: return kind::decimal;
    case LiteralType::float32:
    case LiteralType::float64: return kind::floating;
    case LiteralType::date_time: return kind::date_time;
    case LiteralType::date: return kind::date;
    case LiteralType::duration: return kind::duration;
    case LiteralType::other: break;
  }
  return kind::foreign;
}

/// One kind; or any, for an arbitrary term.
inline Kinds kind_of(Term term) {
  if (!term) return kind::unbound;
  if (term.is_iri()) return kind::iri;
  if (term.is_blank()) return kind::blank;
  if (term.is_triple()) return kind::triple;
  if (term.is_arbitrary()) return kind::any;
  if (!is_well_typed(term)) return kind::ill_typed;
  const Kinds kinds = kinds_of(type_of(term));
  if (kinds != kind::boolean) return kinds;
  return term.text() == "true" || term.text() == "1" ? kind::true_value : kind::false_value;
}

}  // namespace sparqlens
