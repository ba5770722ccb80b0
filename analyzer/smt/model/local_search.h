#pragma once

#include <set>
#include <unordered_set>
#include <vector>

#include "analyzer/smt/model/proposer.h"

namespace sparqlens::smt {

/// A local search for real values on which the conditions of a support hold. The solver's model
/// knows no strings and only part of the arithmetic, so it is no more than the place to start.
class LocalSearch {
 public:
  /// Unknowns keep away from the terms in `avoided` where they can.
  LocalSearch(Valuation& valuation, const Support& support, std::unordered_set<Term> avoided,
              unsigned variant);

  /// True if all conditions hold at the end. Throws eval::OutOfSteps.
  bool run();
  /// After a failure: the conditions that fail, and those that share an unknown with them.
  std::vector<Literal> obstacles() const;

 private:
  struct Condition {
    Literal literal;
    std::vector<std::size_t> unknowns;
    bool reads_clock = false;
    bool holds = false;
    /// Grows while it fails, which leads the search out of a dead end.
    int weight = 1;
  };

  bool holds(const Condition& condition);
  /// The weight of the conditions that a move mends, less that of those it breaks.
  int gain(const Move& move);
  bool collides(const Move& move) const;
  void make(const Move& move);
  bool mend(Condition& condition, unsigned step);
  void simplify(std::size_t unknown);

  Valuation& valuation_;
  std::unordered_set<Term> avoided_;
  unsigned variant_;
  std::vector<Condition> conditions_;
  /// By unknown: the indices of its conditions.
  std::vector<std::vector<std::size_t>> readers_;
  /// By unknown: the step that last changed it.
  std::vector<unsigned> changed_at_;
  /// Unknowns, with the ids of the values that they have had.
  std::set<std::pair<std::size_t, std::uint32_t>> tried_;
};

}  // namespace sparqlens::smt
