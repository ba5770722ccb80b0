#pragma once

#include "analyzer/eval/context.h"
#include "analyzer/eval/functions/compare.h"

// The terms that engines read alike, and the pairs that they compare alike.

namespace sparqlens::eval {

/// Literals that have a value in every engine.
inline constexpr Kinds valued_kinds = without(kind::literal, kind::ill_typed | kind::foreign);
/// Those that every engine reads as we do.
inline constexpr Kinds known_kinds = without(kind::term, kind::foreign);

/// With all numbers as one kind, and both booleans. A literal of a datatype that we know is
/// `disputed` if it is past an engine's limits, or one repairs it.
Kinds agreed_kind_of(const Query& query, Term term);
/// A computed number may have more places than engines keep, if there is slack for that.
inline Kinds agreed_kind_of(const Context& context, Term term) {
  return context.slack_of(term) > 0 ? kind::number : agreed_kind_of(context.query, term);
}
inline bool is_of(const Context& context, Term term, Kinds kinds) {
  return (agreed_kind_of(context, term) & kinds) != 0;
}

/// Whether an IRI was resolved against the base that we made up.
bool rests_on_guessed_base(const Query& query, Term term);

/// Whether every engine has this text for a term. Stores rewrite 01, 1.0 and 1e0.
bool agree_on_text(const Context& context, Term term);
/// On whether the two are one term.
bool agree_on_identity(const Context& context, Term left, Term right);
/// On `=`.
bool agree_on_equality(const Context& context, Term left, Term right);
/// Whether `=` is false only because engines extend it: SPARQL 1.1 has an error for `1 = "a"`.
bool is_unequal_by_extension(const Query& query, Term left, Term right);
/// On `<` and its kin.
bool agree_on_order(const Context& context, Term left, Term right);
/// On the effective boolean value.
bool agree_on_truth(const Context& context, Term term);

/// How every engine's ORDER BY places two values: `apart` where that is left to the engine.
Order agreed_order(const Context& context, Term left, Term right);

}  // namespace sparqlens::eval
