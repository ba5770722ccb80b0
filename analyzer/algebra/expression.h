#pragma once

#include <cstdint>
#include <vector>

#include "analyzer/algebra/box.h"
#include "analyzer/algebra/operators.h"
#include "analyzer/rdf/term.h"
#include "analyzer/text/span.h"

namespace sparqlens {

/// An index into Query::variables.
using VarId = std::uint32_t;

struct Pattern;
using PatternPtr = Box<Pattern>;

struct Expr {
  Op op = Op::constant;
  /// Dense over the query's expressions, for tables beside the tree.
  std::uint32_t id = 0;
  Span span;
  std::vector<Expr> args;
  /// Of `constant`, `cast` and `extension`.
  Term term;
  /// Of `variable`.
  VarId var = 0;
  /// Of `exists` and `not_exists`.
  PatternPtr pattern;
};

}  // namespace sparqlens
