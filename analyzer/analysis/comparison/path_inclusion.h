#pragma once

#include <cstdint>
#include <set>
#include <vector>

#include "analyzer/algebra/pattern.h"
#include "analyzer/eval/budget.h"
#include "analyzer/rdf/schema.h"

namespace sparqlens::analysis {

/// The automaton of a path, to tell whether it matches every walk that other paths stand for.
class PathAutomaton {
 public:
  /// For each walk, a bit for each step of the path that it may have ended in. Bit 0 is the start.
  using States = std::set<std::uint64_t>;

  /// Throws eval::OutOfSteps, also for a path of more than 63 steps.
  PathAutomaton(const PathExpr& path, const Schema& schema, eval::Budget& budget);

  static States start() { return {1}; }
  States after(const States& states, const PathExpr& walked, bool backwards);
  /// A walk without a step counts only if the path `may_stay` where it is.
  bool accepts(const States& states, bool may_stay) const;

 private:
  struct Step {
    const PathExpr* path = nullptr;
    bool backwards = false;
    std::uint64_t next = 0;
  };

  struct Ends {
    std::uint64_t first = 0, last = 0;
    bool may_be_empty = false;
  };

  Ends add(const PathExpr& path, bool backwards);
  void link(std::uint64_t from, std::uint64_t to);
  /// The empty Term stands for the predicates that the path does not name.
  std::uint64_t step(std::uint64_t state, Term predicate, bool backwards);

  const Schema& schema_;
  eval::Budget& budget_;
  std::vector<Step> steps_{Step()};
  std::vector<Term> predicates_{Term()};
  Ends ends_;
};

}  // namespace sparqlens::analysis
