#pragma once

#include <cstdint>
#include <string>

#include "analyzer/algebra/query.h"

namespace sparqlens::analysis {

/// A set of the kinds of value that a variable or an expression may have.
using Kinds = std::uint16_t;

namespace kind {
/// An unbound variable, or an expression's error.
inline constexpr Kinds unbound = 1U << 0U;
inline constexpr Kinds iri = 1U << 1U;
inline constexpr Kinds blank = 1U << 2U;
inline constexpr Kinds string = 1U << 3U;
inline constexpr Kinds tagged = 1U << 4U;
inline constexpr Kinds true_value = 1U << 5U;
inline constexpr Kinds false_value = 1U << 6U;
inline constexpr Kinds number = 1U << 7U;
/// xsd:dateTime and the other kinds of date.
inline constexpr Kinds date = 1U << 8U;
/// Its text does not fit its datatype.
inline constexpr Kinds ill_typed = 1U << 9U;
/// A literal of any other datatype. Engines may extend any operator to it.
inline constexpr Kinds other = 1U << 10U;
/// A triple term. The facts of a SPARQL 1.1 query never have one.
inline constexpr Kinds triple = 1U << 11U;

inline constexpr Kinds boolean = true_value | false_value;
inline constexpr Kinds text = string | tagged;
inline constexpr Kinds resource = iri | blank;
inline constexpr Kinds literal = text | boolean | number | date | ill_typed | other;
inline constexpr Kinds term = resource | literal | triple;
inline constexpr Kinds any = term | unbound;
}  // namespace kind

Kinds kind_of(Term term);
/// The kinds that engines may take a constant of the query for.
Kinds kinds_of_constant(const Query& query, Term constant);

/// The terms that there are in a version, and those that can be a subject.
constexpr Kinds terms_in(Version version) {
  return version == Version::sparql11 ? kind::resource | kind::literal : kind::term;
}
constexpr Kinds subjects_in(Version version) {
  return version == Version::star ? kind::resource | kind::triple : kind::resource;
}

constexpr bool may_be(Kinds kinds, Kinds wanted) { return (kinds & wanted) != 0; }
constexpr bool must_be(Kinds kinds, Kinds wanted) { return (kinds & ~wanted) == 0; }
constexpr Kinds without(Kinds kinds, Kinds removed) { return kinds & static_cast<Kinds>(~removed); }

/// In a user's words: "an IRI or a blank node".
std::string describe(Kinds kinds);

}  // namespace sparqlens::analysis
