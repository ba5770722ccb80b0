#include "analyzer/analysis/facts/stable_values.h"

#include <algorithm>
#include <limits>

#include "analyzer/algebra/modifiers.h"
#include "analyzer/algebra/walk.h"

namespace sparqlens::analysis {

namespace {

constexpr std::uint64_t unbounded = std::numeric_limits<std::uint32_t>::max();

/// Whether an expression is a function of the variables that `is_fixed` accepts.
template <class IsFixed>
bool is_function_of(const Expr& expression, const Facts& facts, IsFixed is_fixed) {
  if (facts.of(expression) == kind::unbound) return true;
  if (expression.op == Op::variable) return is_fixed(expression.var);
  return about(expression.op).is_function_of_row() &&
         std::ranges::all_of(expression.args, [&](const Expr& part) {
           return is_function_of(part, facts, is_fixed);
         });
}

}  // namespace

bool is_binder(const Pattern& pattern, VarId var) {
  bool found = false;
  for_each_binder(pattern, [&](VarUse use) { found = found || use.var == var; });
  return found;
}

bool binds_along(const Pattern& pattern, VarId first, VarId second, const Facts& facts) {
  const RowFacts& row = facts.of(pattern);
  if (row.never_bound(first) || row.always_bound(second)) return true;
  // Each other operator makes its row of whole rows of its operands. A leaf has none, and under
  // EXISTS may have the first from outside.
  const auto* graph = pattern.as<Graph>();
  bool holds = !row.never_bound(second) && pattern.as<Group>() == nullptr &&
               (graph == nullptr || !graph->silent) && !is_binder(pattern, first);
  bool is_leaf = true;
  for_each_operand(pattern, [&](const Pattern& operand) {
    holds = holds && binds_along(operand, first, second, facts);
    is_leaf = false;
  });
  return holds && !is_leaf;
}

bool groups_by(const Group& group, VarId var) {
  return std::ranges::any_of(group.keys, [&](const GroupKey& key) {
    return key.expression.op == Op::variable && key.expression.var == var;
  });
}

std::uint64_t most_rows(const Pattern& pattern, const Facts& facts) {
  if (facts.of(pattern).is_empty()) return 0;
  if (const auto* values = pattern.as<Values>()) return values->row_count;
  if (const auto* bgp = pattern.as<Bgp>()) {
    return facts.of(pattern).entries().empty() || bgp->triples.empty() ? 1 : unbounded;
  }
  if (pattern.as<Path>() != nullptr || pattern.as<Graph>() != nullptr) return unbounded;
  if (const auto* minus = pattern.as<Minus>()) return most_rows(*minus->left, facts);
  const auto* group = pattern.as<Group>();
  if (group != nullptr && group->keys.empty()) return 1;
  const bool adds = pattern.as<Union>() != nullptr;
  const std::uint64_t least_factor = pattern.as<LeftJoin>() != nullptr ? 1 : 0;
  std::uint64_t rows = adds ? 0 : 1;
  for_each_operand(pattern, [&](const Pattern& operand) {
    const std::uint64_t part = std::max(most_rows(operand, facts), least_factor);
    rows = std::min(adds ? rows + part : rows * part, unbounded);
  });
  const auto* slice = pattern.as<Slice>();
  return slice != nullptr ? std::min(rows, slice->limit.value_or(unbounded)) : rows;
}

bool is_fixed_by_keys(const Aggregate& aggregate, const Group& group, const Facts& facts) {
  if (!aggregate.argument || aggregate.op == AggregateOp::extension) return false;
  const bool picks_one = aggregate.op == AggregateOp::min || aggregate.op == AggregateOp::max ||
                         aggregate.op == AggregateOp::sample;
  if (facts.of(*aggregate.argument) == kind::unbound) {
    // Without keys the one group may be empty, and a SUM of nothing is not a SUM of errors.
    return picks_one || aggregate.op == AggregateOp::count || !group.keys.empty();
  }
  const auto is_key = [&](VarId var) { return groups_by(group, var); };
  return !group.keys.empty() && (picks_one || aggregate.distinct) &&
         is_function_of(*aggregate.argument, facts, is_key);
}

bool fills_for_whole_group(const GroupKey& key, const Group& group, const Facts& facts) {
  const auto* optional = group.input->as<LeftJoin>();
  const auto* body = optional != nullptr ? optional->right->as<Bgp>() : nullptr;
  if (body == nullptr || key.expression.op != Op::variable) return false;
  const RowFacts& left = facts.of(*optional->left);
  const auto is_common = [&](VarId var) {
    return left.never_bound(var) || (left.always_bound(var) && groups_by(group, var));
  };
  bool holds = left.never_bound(key.expression.var) &&
               std::ranges::none_of(body->triples, &TriplePattern::magic);
  for_each_binder(*optional->right, [&](VarUse use) { holds = holds && is_common(use.var); });
  return holds && std::ranges::all_of(optional->conditions, [&](const Expr& condition) {
           return is_function_of(condition, facts, is_common);
         });
}

bool never_cuts(const Pattern& slice, const Facts& facts) {
  const Slice& node = *slice.as<Slice>();
  const std::uint64_t rows = most_rows(*node.input, facts);
  return rows < unbounded && rows <= node.limit.value_or(unbounded);
}

bool order_matters(const Pattern& slice, const Facts& facts) {
  return std::ranges::any_of(modifiers_of(slice).order->as<OrderBy>()->keys, [&](const auto& key) {
    return !is_function_of(key.expression, facts, [](VarId) { return false; });
  });
}

}  // namespace sparqlens::analysis
