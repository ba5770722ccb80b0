#pragma once

#include <cstdint>

#include "analyzer/rdf/literal.h"

namespace sparqlens::smt {

/// A set of the kinds of term that the encoding tells apart. Each term has exactly one.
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
inline constexpr Kinds boolean = 1U << 8U;
inline constexpr Kinds date_time = 1U << 9U;
/// xsd:date, xsd:gYear and xsd:gYearMonth.
inline constexpr Kinds date = 1U << 10U;
inline constexpr Kinds ill_typed = 1U << 11U;
inline constexpr Kinds triple = 1U << 12U;
/// A literal of any other datatype. Engines may extend any operator to it.
inline constexpr Kinds other = 1U << 13U;

inline constexpr Kinds any = (other << 1U) - 1;
inline constexpr Kinds term = any & ~unbound;
inline constexpr Kinds resource = iri | blank;
inline constexpr Kinds literal = term & ~(resource | triple);
inline constexpr Kinds text = string | tagged;
inline constexpr Kinds exact = integer | decimal;
inline constexpr Kinds number = exact | floating;
inline constexpr Kinds moment = date_time | date;
}  // namespace kind

/// The kind of a well-typed literal.
constexpr Kinds kind_of(LiteralType type) {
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
    default: return kind::other;
  }
}

/// No kind at all for an arbitrary term.
inline Kinds kind_of(Term term) {
  if (!term) return kind::unbound;
  if (term.is_iri()) return kind::iri;
  if (term.is_blank()) return kind::blank;
  if (term.is_triple()) return kind::triple;
  if (term.is_arbitrary()) return 0;
  return is_well_typed(term) ? kind_of(type_of(term)) : kind::ill_typed;
}

}  // namespace sparqlens::smt
