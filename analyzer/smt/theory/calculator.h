#pragma once

#include <span>

#include "analyzer/algebra/query.h"
#include "analyzer/eval/certainty/certainty.h"

namespace sparqlens::smt {

/// Applies one operator or function to terms, by the evaluator and in the standard's logic.
class Calculator {
 public:
  Calculator(const Query& query, std::uint32_t effort);

  Dialect dialect() const { return query_.dialect; }
  TermPool& terms() const { return *query_.terms; }
  /// `type` is the target of a cast. Throws eval::OutOfSteps.
  eval::Computed compute(Op op, std::span<const Term> args, Term type = {});

 private:
  const Query& query_;
  eval::Budget budget_;
};

}  // namespace sparqlens::smt
