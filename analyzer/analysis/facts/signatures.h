#pragma once

#include <optional>

#include "analyzer/algebra/expression.h"
#include "analyzer/analysis/facts/kinds.h"

namespace sparqlens::analysis {

/// Of a function that is an error unless each argument has an accepted kind.
struct Signature {
  Kinds first;
  Kinds second;
  /// The third and later arguments.
  Kinds rest;
  Kinds result;
  /// Whether it can be an error on accepted arguments too.
  bool partial = false;

  Kinds accepts(std::size_t index) const { return index == 0 ? first : index == 1 ? second : rest; }
};

/// Nothing for constants, variables, binary operators, IN, BOUND, IF, COALESCE, EXISTS and unknown
/// functions, which have rules of their own. Engines may also accept `kind::other` anywhere.
std::optional<Signature> signature_of(const Expr& call);

}  // namespace sparqlens::analysis
