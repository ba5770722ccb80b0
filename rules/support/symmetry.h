#pragma once

#include <optional>
#include <set>
#include <vector>

#include "analyzer/algebra/query.h"

namespace sparqlens::rules {

/// Tells whether two variables of a pattern can change places. It may miss that they can.
class Symmetry {
 public:
  /// For each variable, what takes its place.
  using Images = std::vector<std::optional<Slot>>;

  explicit Symmetry(const Query& query);

  /// The conjuncts of the filters that every solution passes; none if the pattern is too large.
  const std::vector<const Expr*>& conditions() const { return conditions_; }
  /// A mapping that exchanges the two, and turns each solution into a solution. All calls share one
  /// budget.
  std::optional<Images> exchanging(VarId a, VarId b);

 private:
  struct Statement {
    const TriplePattern* triple;
    /// Null in the default graph.
    const Slot* graph;
  };

  void add(const Pattern& pattern, const Slot* graph);
  void add(const Expr& condition);
  void pin(const Expr& expression);
  void pin(const Pattern& pattern);
  void pin_if_read(const Pattern& clause);
  bool map_from(std::size_t next);
  bool map(const Slot& from, const Slot& to, std::vector<VarId>& mapped);
  bool maps_to(const Expr& from, const Expr& to) const;
  bool keeps_conditions();

  std::size_t variable_count_;
  std::vector<Statement> statements_;
  std::vector<const Expr*> conditions_;
  std::vector<const Pattern*> optionals_;
  /// Those of any part that is not understood. They must keep their places.
  std::set<VarId> pinned_;
  Images images_;
  int steps_left_ = 100'000;
};

}  // namespace sparqlens::rules
