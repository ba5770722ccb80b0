#pragma once

#include <span>

#include "analyzer/algebra/query.h"
#include "analyzer/eval/budget.h"

// A value is certain if the standard fixes it and the common engines agree. No verdict may rest on
// any other, and this layer alone says which is which.

namespace sparqlens::eval {

/// How much of our result every engine shares. By default, nothing.
struct Certainty {
  /// It is an error there too, or has this value.
  bool of_value = false;
  /// It is this very term.
  bool of_spelling = false;
  /// How far from ours an engine's number may be.
  double slack = 0;
};

inline constexpr Certainty certain{true, true};
inline constexpr Certainty certain_value{true, false};
constexpr Certainty certain_if(bool agreed) { return {agreed, agreed}; }

/// Whether every engine takes a constant of the query for what we do. A stand-in is not certain,
/// nor is a literal past an engine's limits or one that some engine repairs.
bool is_certain(const Query& query, Term constant);

/// The kinds that a constant of the query may have, on any engine and whatever it stands for.
Kinds possible_kinds(const Query& query, Term constant);

/// Whether two constants of the query can be one term.
bool may_be_same(const Query& query, Term left, Term right);

struct Computed {
  /// As in a replay: a term, the empty Term for an error, or arbitrary.
  Term term;
  /// How much of it a proof may rest on.
  Certainty certainty;
};

/// An operator or function on constants, with no engine's extensions. `function` names a cast or
/// an extension. Throws OutOfSteps.
Computed compute(const Query& query, Logic logic, Op op, std::span<const Term> args, Term function,
                 Budget& budget);

}  // namespace sparqlens::eval
