#pragma once

#include <numeric>
#include <vector>

#include "analyzer/algebra/expression.h"

namespace sparqlens::rules {

/// Sets of variables, each alone at first.
class Partition {
 public:
  explicit Partition(std::size_t count) : parents_(count) {
    std::iota(parents_.begin(), parents_.end(), VarId{0});
  }

  /// The one variable that stands for the set.
  VarId root(VarId var) {
    while (parents_[var] != var) var = parents_[var] = parents_[parents_[var]];
    return var;
  }
  void unite(VarId a, VarId b) {
    const VarId kept = root(a);
    parents_[root(b)] = kept;
  }

 private:
  std::vector<VarId> parents_;
};

}  // namespace sparqlens::rules
