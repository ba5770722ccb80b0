#pragma once

#include <vector>

#include "analyzer/smt/formula.h"

namespace sparqlens::smt {

/// A term for each of some variables; any of the terms may turn out to be unbound.
class Bindings {
 public:
  struct Cell {
    VarId var;
    Node term;
  };

  /// The empty Node for a variable that has no cell.
  Node find(VarId var) const;
  void set(VarId var, Node term);
  /// By rising variable.
  const std::vector<Cell>& cells() const { return cells_; }

 private:
  std::vector<Cell> cells_;
};

/// Wherever `holds` is true, the bindings are a solution of the pattern that gave them.
struct Row {
  Node holds;
  Bindings bindings;
};

using Rows = std::vector<Row>;

/// That two terms are the same, or one is unbound.
Node agree(Node left, Node right);
/// The first of two terms that is bound.
Node coalesce(Node first, Node second);
Node are_compatible(Formulas& formulas, const Bindings& left, const Bindings& right);
/// That each variable of `left` has the same term in `right`, or is unbound in both.
Node are_identical(Formulas& formulas, const Bindings& left, const Bindings& right);
/// That some variable is bound in both.
Node overlap(Formulas& formulas, const Bindings& left, const Bindings& right);
/// The union of two bindings that are compatible.
Bindings merged(Bindings left, const Bindings& right);
Bindings choose(Node condition, const Bindings& then, const Bindings& otherwise);
Row joined(const Row& left, const Row& right);

}  // namespace sparqlens::smt
