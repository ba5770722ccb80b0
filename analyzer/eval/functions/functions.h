#pragma once

#include "analyzer/eval/context.h"

namespace sparqlens::eval {

/// A function's arguments, none of which is an error or open.
struct Call {
  Context& context;
  const Expr& expression;
  std::span<const Term> args;
};

/// Applies an operator or function that needs the values of all its arguments.
Term apply(const Call& call);

/// How much of our result for a call every engine shares.
Certainty certainty_of(const Call& call, Term result);

}  // namespace sparqlens::eval
