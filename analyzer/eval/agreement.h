#pragma once

#include "analyzer/eval/compare.h"
#include "analyzer/eval/context.h"

// The terms that engines read alike, and the pairs that they compare alike.

namespace sparqlens::eval {

/// A set of sorts of term. Each term has one.
using Sorts = unsigned;

namespace sort {
inline constexpr Sorts iri = 1U << 0U;
inline constexpr Sorts blank = 1U << 1U;
inline constexpr Sorts triple = 1U << 2U;
inline constexpr Sorts string = 1U << 3U;
inline constexpr Sorts tagged = 1U << 4U;
inline constexpr Sorts boolean = 1U << 5U;
inline constexpr Sorts number = 1U << 6U;
inline constexpr Sorts date_time = 1U << 7U;
/// xsd:date, xsd:gYear and xsd:gYearMonth.
inline constexpr Sorts date = 1U << 8U;
inline constexpr Sorts duration = 1U << 9U;
/// No engine finds a value in it.
inline constexpr Sorts ill_typed = 1U << 10U;
/// Of a datatype that we do not know, and an engine may.
inline constexpr Sorts foreign = 1U << 11U;
/// Of a datatype that we know, but past an engine's limits or repaired by one.
inline constexpr Sorts disputed = 1U << 12U;

inline constexpr Sorts text = string | tagged;
inline constexpr Sorts moment = date_time | date;
inline constexpr Sorts non_literal = iri | blank | triple;
inline constexpr Sorts valued = text | boolean | number | moment | duration;
/// Those that every engine reads as we do.
inline constexpr Sorts known = non_literal | valued | ill_typed;
inline constexpr Sorts any = known | foreign | disputed;
}  // namespace sort

Sorts sort_of(const Query& query, Term term);
/// A computed number may have more places than engines keep, if there is slack for that.
inline Sorts sort_of(const Context& context, Term term) {
  return context.slack_of(term) > 0 ? sort::number : sort_of(context.query, term);
}
inline bool is_of(const Context& context, Term term, Sorts sorts) {
  return (sort_of(context, term) & sorts) != 0;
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
Outcome agreed_order(const Context& context, Term left, Term right);

}  // namespace sparqlens::eval
