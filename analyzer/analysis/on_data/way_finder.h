#pragma once

#include <functional>
#include <set>

#include "analyzer/analysis/on_data/narrower.h"

namespace sparqlens::analysis {

/// Works out from the leaves up the ways in which a pattern may have a row on data of a profile.
/// As in the facts, `outer` is what an enclosing EXISTS has substituted. May throw OutOfSteps.
class WayFinder {
 public:
  using Ways = std::vector<Way>;

  WayFinder(const Query& query, const Steps& steps, const data::Linkage& linkage,
            Narrower& narrower)
      : query_(query), steps_(steps), linkage_(linkage), narrower_(narrower) {}

  /// Whether the pattern, which is all that counts of the query, may have a row.
  bool may_match(const Pattern& pattern);

  /// The steps of each way that ended without a row, with the one that ended it last.
  const std::vector<std::vector<const Step*>>& dead_ends() const { return dead_ends_; }
  /// Whether some way that has the step may have a row.
  bool is_passed(const Step* step) const { return passed_.contains(step); }
  /// Is told of each way that may have a row, before any of its steps is forgotten.
  std::function<void(const Way&)> on_pass;

 private:
  Ways find(const Pattern& pattern, const Way& outer);
  Ways of(const Bgp& bgp, const Way& outer);
  Ways of(const Path& path, const Way& outer);
  Ways of(const Join& join, const Way& outer);
  Ways of(const Union& node, const Way& outer);
  Ways of(const LeftJoin& node, const Way& outer);
  Ways of(const Minus& node, const Way& outer);
  Ways of(const Filter& node, const Way& outer);
  Ways of(const Extend& node, const Way& outer);
  Ways of(const Values& values, const Way& outer);
  Ways of(const Graph& graph, const Way& outer);
  Ways of(const Labels& node, const Way& outer);
  Ways of(const Group& group, const Way& outer);
  Ways of(const OrderBy& node, const Way& outer) { return find(*node.input, outer); }
  /// The variables that it hides are used nowhere else.
  Ways of(const Project& node, const Way& outer) { return find(*node.input, outer); }
  Ways of(const Distinct& node, const Way& outer) { return find(*node.input, outer); }
  Ways of(const Slice& node, const Way& outer) { return find(*node.input, outer); }

  bool take(const Step& step, Way& way);
  bool meet(const Expr& condition, Way& way);
  void filter(const std::vector<Expr>& conditions, Ways& ways);
  Ways joined(Ways left, Ways right);
  Way merged(const Ways& ways);
  void pass(const Way& way);

  const Query& query_;
  const Steps& steps_;
  const data::Linkage& linkage_;
  Narrower& narrower_;
  std::vector<std::vector<const Step*>> dead_ends_;
  std::set<const Step*> passed_;
};

}  // namespace sparqlens::analysis
