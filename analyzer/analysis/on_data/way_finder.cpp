#include "analyzer/analysis/on_data/way_finder.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/facts/kinds.h"

namespace sparqlens::analysis {
namespace {

/// Past this many, ways are merged into one that allows all that they do.
constexpr std::size_t most_ways = 32;
constexpr std::size_t most_dead_ends = 64;

/// For a variable that gets a value of which nothing else is known, unless it has one already.
void offer_value(VarId var, Kinds kinds, Way& way) {
  if (way.row.always_bound(var)) return;
  way.row.set(var, without(way.row.kinds(var), kind::unbound) | kinds);
  way.terms.erase(var);
}

}  // namespace

bool WayFinder::may_match(const Pattern& pattern) {
  const Ways ways = find(pattern, {});
  for (const Way& way : ways) pass(way);
  return !ways.empty();
}

WayFinder::Ways WayFinder::find(const Pattern& pattern, const Way& outer) {
  return pattern.visit([&](const auto& node) { return of(node, outer); });
}

void WayFinder::pass(const Way& way) {
  passed_.insert(way.steps.begin(), way.steps.end());
  if (on_pass) on_pass(way);
}

Way WayFinder::merged(const Ways& ways) {
  Way all = ways.front();
  for (const Way& way : ways) {
    pass(way);
    if (&way != ways.data()) all = Way::united(all, way, query_.variables.size());
  }
  return all;
}

bool WayFinder::take(const Step& step, Way& way) {
  if (narrower_.take(step, way)) return true;
  if (dead_ends_.size() < most_dead_ends) dead_ends_.emplace_back(way.steps).push_back(&step);
  return false;
}

WayFinder::Ways WayFinder::joined(Ways left, Ways right) {
  for (int round = 0; round < 2 && left.size() * right.size() > most_ways; ++round) {
    Ways& larger = left.size() > right.size() ? left : right;
    larger = {merged(larger)};
  }
  Ways ways;
  for (const Way& first : left) {
    for (const Way& second : right) {
      Way both = Way::joined(first, second, query_.variables.size());
      if (narrower_.settle(both)) {
        ways.push_back(std::move(both));
      } else if (!both.steps.empty() && dead_ends_.size() < most_dead_ends) {
        dead_ends_.push_back(std::move(both.steps));
      }
    }
  }
  return ways;
}

WayFinder::Ways WayFinder::of(const Bgp& bgp, const Way& outer) {
  Way way = outer;
  bool has_rows = true;
  for (const TriplePattern& triple : bgp.triples) {
    const Step* step = steps_.of(&triple);
    if (step == nullptr) {
      for (const Slot* slot : {&triple.subject, &triple.predicate, &triple.object}) {
        if (slot->is_variable()) offer_value(slot->var, kind::any, way);
      }
    } else if (!take(*step, way)) {
      // The other triples may have faults of their own.
      has_rows = false;
      way = narrower_.replay(way.steps).value_or(Way());
    }
  }
  return has_rows ? Ways{std::move(way)} : Ways();
}

WayFinder::Ways WayFinder::of(const Path& path, const Way& outer) {
  Way way = outer;
  return take(*steps_.of(&path), way) ? Ways{std::move(way)} : Ways();
}

WayFinder::Ways WayFinder::of(const Join& join, const Way& outer) {
  Ways ways{outer};
  for (const PatternPtr& operand : join.operands) {
    Ways next = find(*operand, join.lateral && !ways.empty() ? merged(ways) : outer);
    ways = &operand == join.operands.data() ? std::move(next)
                                            : joined(std::move(ways), std::move(next));
  }
  return ways;
}

WayFinder::Ways WayFinder::of(const Union& node, const Way& outer) {
  Ways ways;
  for (const PatternPtr& branch : node.branches) {
    std::ranges::move(find(*branch, outer), std::back_inserter(ways));
    if (ways.size() > most_ways) ways = {merged(ways)};
  }
  return ways;
}

WayFinder::Ways WayFinder::of(const LeftJoin& node, const Way& outer) {
  Ways ways = find(*node.left, outer);
  const Ways right = find(*node.right, outer);
  for (Way& way : ways) {
    Ways matched = joined({way}, right);
    filter(node.conditions, matched);
    if (!matched.empty()) way = Way::united(way, merged(matched), query_.variables.size());
  }
  return ways;
}

WayFinder::Ways WayFinder::of(const Minus& node, const Way& outer) {
  Ways ways = find(*node.left, outer);
  for (const Way& way : joined(ways, find(*node.right, outer))) pass(way);
  return ways;
}

bool WayFinder::meet(const Expr& condition, Way& way) {
  if (condition.op == Op::logical_and)
    return std::ranges::all_of(condition.args, [&](const Expr& part) { return meet(part, way); });
  bool may_exist = false;
  walk(condition, [&](const Expr& test) {
    if (!test.pattern) return;
    for (const Way& matched : find(*test.pattern, way)) {
      may_exist = true;
      pass(matched);
    }
  });
  if (condition.op == Op::exists) return may_exist;
  const Step* step = steps_.of(&condition);
  if (!take(*step, way)) return false;
  passed_.insert(step);
  return true;
}

void WayFinder::filter(const std::vector<Expr>& conditions, Ways& ways) {
  Ways kept;
  for (Way& way : ways) {
    if (std::ranges::all_of(conditions, [&](const Expr& each) { return meet(each, way); }))
      kept.push_back(std::move(way));
  }
  ways = std::move(kept);
}

WayFinder::Ways WayFinder::of(const Filter& node, const Way& outer) {
  Ways ways = find(*node.input, outer);
  filter(node.conditions, ways);
  return ways;
}

WayFinder::Ways WayFinder::of(const Extend& node, const Way& outer) {
  Ways ways = find(*node.input, outer);
  const Expr& value = node.expression;
  for (Way& way : ways) {
    const bool is_new = way.row.never_bound(node.target.var);
    const Kinds kinds = narrower_.value_of(value, way);
    offer_value(node.target.var, kinds == 0 ? kind::any : kinds, way);
    if (is_new && value.op == Op::variable && way.terms.contains(value.var))
      way.terms.emplace(node.target.var, way.terms.at(value.var));
  }
  return ways;
}

WayFinder::Ways WayFinder::of(const Values& values, const Way& outer) {
  if (values.row_count == 0) return {};
  Way way;
  const std::size_t width = values.variables.size();
  for (std::size_t column = 0; column < width; ++column) {
    Kinds kinds = 0;
    NodeFacts facts{linkage_.nothing(), {}, linkage_.nothing()};
    for (std::size_t i = column; i < values.cells.size(); i += width) {
      const Term cell = values.cells[i];
      kinds |= kinds_of_constant(query_, cell);
      if (!cell) continue;
      NodeFacts one = narrower_.facts_of_constant(cell);
      if (is_known_iri(query_, cell)) one.instances = linkage_.instances_of(cell.text());
      facts.widen(one);
    }
    const VarId var = values.variables[column].var;
    if (!way.row.never_bound(var) || kinds == kind::unbound) {
      offer_value(var, kinds, way);
      continue;
    }
    way.row.set(var, kinds);
    way.terms.emplace(var, std::move(facts));
  }
  return joined({outer}, {way});
}

WayFinder::Ways WayFinder::of(const Graph& graph, const Way& outer) {
  const bool is_elsewhere = graph.service || graph.vendor;
  Ways ways = is_elsewhere ? Ways{outer} : find(*graph.input, outer);
  for (Way& way : ways) {
    if (graph.name.is_variable())
      offer_value(graph.name.var, is_elsewhere ? kind::any : kind::resource, way);
    if (!is_elsewhere) continue;
    walk(*graph.input, [&](const Pattern& part) {
      for_each_binder(part, [&](VarUse use) { offer_value(use.var, kind::any, way); });
    });
  }
  return ways;
}

WayFinder::Ways WayFinder::of(const Labels& node, const Way& outer) {
  Ways ways = find(*node.input, outer);
  for (Way& way : ways) {
    for (const LabelBinding& binding : node.bindings)
      offer_value(binding.label.var, kind::text | kind::unbound, way);
  }
  return ways;
}

WayFinder::Ways WayFinder::of(const Group& group, const Way& outer) {
  const Ways inputs = find(*group.input, outer);
  if (inputs.empty() && !group.keys.empty()) return {};
  const Way input = inputs.empty() ? Way() : merged(inputs);
  Way way = outer;
  for (const GroupKey& key : group.keys) {
    const bool is_new = way.row.never_bound(key.result);
    const Kinds kinds = narrower_.value_of(key.expression, input);
    offer_value(key.result, kinds == 0 ? kind::any : kinds, way);
    if (is_new && key.expression.op == Op::variable && input.terms.contains(key.expression.var))
      way.terms.emplace(key.result, input.terms.at(key.expression.var));
  }
  for (const Aggregate& aggregate : group.aggregates) offer_value(aggregate.result, kind::any, way);
  return {way};
}

}  // namespace sparqlens::analysis
