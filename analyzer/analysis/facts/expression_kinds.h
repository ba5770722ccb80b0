#pragma once

#include <vector>

#include "analyzer/analysis/facts/facts.h"

namespace sparqlens::analysis {

/// A set of truth values is a set of kinds too: true, false, and `unbound` for an error.
inline constexpr Kinds any_truth = kind::boolean | kind::unbound;

/// Evaluates expressions on kinds of term in place of terms.
class KindEvaluator {
 public:
  /// `settled` gives, by expression id, the value of a constant, an EXISTS or a call on constants;
  /// 0 where nothing is known. What holds in `star` holds in every version.
  KindEvaluator(Logic logic, const std::vector<Kinds>* settled, Version version = Version::star)
      : logic_(logic), settled_(settled), version_(version) {}

  Kinds value(const Expr& expression, const RowFacts& row) const;
  Kinds truth(const Expr& expression, const RowFacts& row) const;
  /// Keeps the rows on which the condition may have one of the `allowed` truth values.
  void restrict(const Expr& condition, Kinds allowed, RowFacts& row) const;

 private:
  /// The row, with one variable taken to have just one kind.
  struct View {
    const RowFacts& row;
    const Expr* variable = nullptr;
    Kinds kind = 0;
  };

  Kinds value(const Expr& expression, const View& view) const;
  Kinds truth(const Expr& expression, const View& view) const;
  Kinds operation(const Expr& expression, const View& view) const;
  Kinds connective(const Expr& expression, const View& view) const;
  Kinds membership(const Expr& expression, const View& view) const;
  Kinds coalesced(const Expr& expression, const View& view) const;
  Kinds call(const Expr& expression, const View& view) const;
  Kinds triple_term(const Expr& expression, const View& view) const;
  Kinds equality(Kinds left, Kinds right) const;
  void restrict_connective(const Expr& condition, Kinds allowed, RowFacts& row) const;
  void restrict_atom(const Expr& atom, Kinds allowed, RowFacts& row) const;

  Logic logic_;
  const std::vector<Kinds>* settled_;
  Version version_;
};

}  // namespace sparqlens::analysis
