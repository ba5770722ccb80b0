#pragma once

#include <span>

#include "analyzer/analysis/facts/expression_kinds.h"
#include "analyzer/analysis/on_data/way.h"
#include "analyzer/eval/budget.h"

namespace sparqlens::analysis {

/// Holds steps against a profile, until each term's facts agree with all steps that have it. What
/// gives false has left its way without a row, and of no use but for its steps. All may throw
/// OutOfSteps.
class Narrower {
 public:
  Narrower(const Query& query, Logic logic, const data::Linkage& linkage, eval::Budget& budget);

  /// Keeps the rows that meet the step.
  bool take(const Step& step, Way& way);
  bool settle(Way& way);
  /// The way that has just these steps, in which the variables of conditions are bound. Nothing if
  /// it has no row.
  std::optional<Way> replay(std::span<const Step* const> steps);

  NodeFacts facts_of(const Slot& slot, const Way& way) const;
  NodeFacts facts_of_constant(Term constant) const;
  /// Describes the object of a triple pattern or a path, or else its subject, given the other.
  data::NodeSet reach(const Step& step, const NodeFacts& from, bool forward);
  Kinds value_of(const Expr& expression, const Way& way) const {
    return kinds_.value(expression, way.row);
  }

 private:
  bool revise(const Step& step, Way& way);
  bool revise_condition(const Expr& condition, Way& way);
  bool keep(const Slot& slot, const NodeFacts& facts, Way& way);
  bool propagate(Way& way);
  std::optional<std::uint32_t> key_of(const Slot& slot) const;
  const data::Extent& extent_of(Term property, const Step& step) const;
  data::NodeSet image(const Step& step, const data::NodeSet& from, bool forward);
  data::NodeSet image(const Step& step, const PathExpr& path, const data::NodeSet& from,
                      bool forward);
  data::NodeSet image(const data::Extent& extent, const data::NodeSet& from, bool forward);
  NodeFacts instances_of(Term type, const Step& step) const;
  std::optional<data::NodeSet> instances_below(const Step& step);

  const Query& query_;
  const data::Linkage& linkage_;
  eval::Budget& budget_;
  std::vector<Kinds> constants_;
  KindEvaluator kinds_;
  /// The terms whose facts have narrowed since their steps were last looked at.
  std::vector<std::uint32_t> changed_;
};

}  // namespace sparqlens::analysis
