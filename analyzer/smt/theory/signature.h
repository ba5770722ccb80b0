#pragma once

#include <string_view>

#include "analyzer/algebra/expression.h"
#include "analyzer/smt/kinds.h"

namespace sparqlens::smt {

/// The kinds of term that an operator or function takes and gives.
struct Signature {
  Op op;
  std::string_view name;
  /// Anything else is an error. The second holds for all arguments after the first.
  Kinds first, rest;
  Kinds result;
  /// It never fails on arguments of those kinds.
  bool total = false;

  Kinds takes(std::size_t position) const { return position == 0 ? first : rest; }
};

/// Null for an operator that is not a plain function of its arguments' values.
const Signature* signature_of(Op op);

}  // namespace sparqlens::smt
