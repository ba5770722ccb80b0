#pragma once

#include <string>

#include "analyzer/algebra/query.h"

namespace sparqlens::analysis {

/// The facts are about values, and 1 equals 1.0. So they keep these sets of kinds whole.
constexpr Kinds by_value(Kinds kinds) {
  return whole(kinds & kind::any, kind::number, kind::moment, kind::other);
}

inline constexpr Kinds every_family[] = {
    kind::unbound,     kind::iri,    kind::blank,  kind::string,    kind::tagged, kind::true_value,
    kind::false_value, kind::number, kind::moment, kind::ill_typed, kind::other,  kind::triple};

inline Kinds family_of(Term term) { return by_value(kind_of(term)); }
/// The kinds that engines may take a constant of the query for.
Kinds kinds_of_constant(const Query& query, Term constant);

/// The terms that there are in a version, and those that can be a subject.
constexpr Kinds terms_in(Version version) {
  return version == Version::sparql11 ? kind::resource | kind::literal : kind::term;
}
constexpr Kinds subjects_in(Version version) {
  return version == Version::star ? kind::resource | kind::triple : kind::resource;
}

/// Of a function that is an error unless each argument has an accepted kind.
struct Signature {
  std::array<Kinds, 3> takes;
  Kinds result;
  /// Whether it can be an error on accepted arguments too.
  bool partial = false;

  Kinds accepts(std::size_t index) const { return takes[index < 2 ? index : 2]; }
};

/// Nothing for constants, variables, binary operators, IN, BOUND, IF, COALESCE, EXISTS and unknown
/// functions, which have rules of their own. Engines may also accept `kind::other` anywhere.
std::optional<Signature> signature_of(const Expr& call);

/// In a user's words: "an IRI or a blank node".
std::string describe(Kinds kinds);

}  // namespace sparqlens::analysis
