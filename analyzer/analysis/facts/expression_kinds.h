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
  KindEvaluator(Logic logic, Dialect dialect, const std::vector<Kinds>* settled = nullptr,
                Version version = Version::star)
      : logic_(logic), dialect_(dialect), settled_(settled), version_(version) {}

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
    /// A call whose arguments have been worked out.
    const Expr* call = nullptr;
    const Kinds* arguments = nullptr;
  };

  Kinds value(const Expr& expression, const View& view) const;
  Kinds truth(const Expr& expression, const View& view) const;
  Kinds truth_of(Kinds kinds) const;
  Kinds argument(const Expr& call, std::size_t index, const View& view) const;
  Kinds on_engine(const Expr& call, View view) const;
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
  Dialect dialect_;
  const std::vector<Kinds>* settled_;
  Version version_;
};

}  // namespace sparqlens::analysis
