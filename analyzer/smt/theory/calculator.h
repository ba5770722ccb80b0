#pragma once

#include <initializer_list>
#include <span>

#include "analyzer/algebra/query.h"
#include "analyzer/eval/evaluator.h"

namespace sparqlens::smt {

/// Applies one operator or function to terms, by the evaluator and in the standard's logic.
class Calculator {
 public:
  Calculator(const Query& query, std::uint32_t effort);

  TermPool& terms() const { return *query_.terms; }
  /// What a replay gives: a term, the empty Term for an error, or an arbitrary term. `type` is
  /// the target of a cast. Throws eval::OutOfSteps.
  Term apply(Op op, std::span<const Term> args, Term type = {});
  Term apply(Op op, std::initializer_list<Term> args, Term type = {}) {
    return apply(op, std::span(args.begin(), args.size()), type);
  }
  /// The same where every engine gives that, so that a proof may rest on it; else arbitrary.
  Term apply_surely(Op op, std::span<const Term> args, Term type = {});

 private:
  bool is_sure(Op op, std::span<const Term> args, Term result);

  const Query& query_;
  Dataset no_data_;
  eval::Budget budget_;
};

}  // namespace sparqlens::smt
