#pragma once

#include "analyzer/algebra/operators.h"

namespace sparqlens::smt {

struct NamedKind {
  const char* name;
  Kinds kinds;
};

/// The kinds that the encoding tells apart. `other` has no name: it is whatever is none of these.
inline constexpr NamedKind named_kinds[] = {
    {"Unbound", kind::unbound},    {"Iri", kind::iri},           {"Blank", kind::blank},
    {"String", kind::string},      {"Tagged", kind::tagged},     {"Integer", kind::integer},
    {"Decimal", kind::decimal},    {"Floating", kind::floating}, {"Boolean", kind::boolean},
    {"DateTime", kind::date_time}, {"Date", kind::date},         {"IllTyped", kind::ill_typed},
    {"Triple", kind::triple}};

constexpr Kinds encoded(Kinds kinds) { return whole(kinds, kind::boolean, kind::other); }
constexpr Kinds encoded_kind(LiteralType type) { return encoded(kinds_of(type)); }
/// No kind at all for an arbitrary term.
inline Kinds encoded_kind(Term term) { return term.is_arbitrary() ? 0 : encoded(kind_of(term)); }

/// What an argument may be in some engine. On anything else the operator fails.
constexpr Kinds taken_by(const Operator& function, std::size_t index) {
  return encoded(function.argument(index) | function.extended);
}

}  // namespace sparqlens::smt
