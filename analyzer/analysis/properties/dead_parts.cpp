#include <algorithm>

#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/facts/clash.h"
#include "analyzer/analysis/grounds.h"
#include "analyzer/analysis/questions.h"
#include "analyzer/analysis/search/scenarios.h"

namespace sparqlens::analysis {

namespace {

using Role = DeadPart::Role;

constexpr unsigned searches_per_effort = 200;
constexpr unsigned explanations_per_effort = 20;
constexpr unsigned solver_calls_per_effort = 6;

/// What a filter further up lets through of a variable.
struct Demand {
  VarId var;
  Kinds kinds;
  const Filter* filter;
};

using Demands = std::vector<Demand>;

/// Whether values can clash in it; triple patterns alone clash only in the kinds of their terms.
bool holds_values(const Pattern& body) {
  bool found = false;
  walk(body, [&](const Pattern& part) {
    found |= part.as<Filter>() != nullptr || part.as<Values>() != nullptr ||
             part.as<Extend>() != nullptr || part.as<Minus>() != nullptr;
  });
  return found;
}

std::vector<Span> conditions_on(const Demand& demand) {
  std::vector<Span> spans;
  for (const Expr& condition : demand.filter->conditions) {
    bool reads_it = false;
    walk(condition,
         [&](const Expr& e) { reads_it |= e.op == Op::variable && e.var == demand.var; });
    if (reads_it) spans.push_back(condition.span);
  }
  return spans;
}

class DeadPartFinder {
 public:
  explicit DeadPartFinder(Inquiry& inquiry)
      : inquiry_(inquiry),
        facts_(inquiry.prepared.facts),
        searches_left_(searches_per_effort * inquiry.prepared.effort),
        explanations_left_(explanations_per_effort * inquiry.prepared.effort),
        solver_calls_left_(solver_calls_per_effort * inquiry.prepared.effort) {}

  std::vector<DeadPart> found;

  void visit(const Pattern& pattern, Demands demands) {
    const auto* graph = pattern.as<Graph>();
    if (graph != nullptr && graph->vendor) return;
    if (const auto* node = pattern.as<Union>()) {
      visit_branches(*node, demands);
    } else if (const auto* optional = pattern.as<LeftJoin>()) {
      relax(demands, facts_.of(*optional->right));
      visit(*optional->left, std::move(demands));
      if (facts_.of(*optional->left).is_empty()) return;
      if (!visit_body(Role::optional, *optional->right, pattern.span, &optional->conditions))
        return;
    } else if (const auto* minus = pattern.as<Minus>()) {
      visit(*minus->left, std::move(demands));
      if (!facts_.of(*minus->left).is_empty()) visit_body(Role::minus, *minus->right, pattern.span);
    } else {
      visit_operands(pattern, std::move(demands));
    }
    for_each_expression(pattern, [&](const Expr& root) {
      walk(root, [&](const Expr& test) {
        if (!test.pattern || facts_.of(test) == 0) return;
        visit_body(test.op == Op::exists ? Role::exists : Role::not_exists, *test.pattern,
                   test.span);
      });
    });
  }

 private:
  void visit_operands(const Pattern& pattern, Demands demands) {
    if (pattern.as<Group>() != nullptr || pattern.as<Slice>() != nullptr) demands.clear();
    for_each_binder(pattern, [&](VarUse use) {
      std::erase_if(demands, [&](const Demand& demand) { return demand.var == use.var; });
    });
    if (const auto* filter = pattern.as<Filter>()) {
      for (const auto& [var, kinds] : facts_.of(*filter->input).entries()) {
        const Kinds kept = facts_.of(pattern).kinds(var);
        if (kept != kinds) demands.push_back({var, kept, filter});
      }
    }
    for_each_operand(pattern, [&](const Pattern& operand) {
      Demands own = demands;
      if (!own.empty()) {
        for_each_operand(pattern, [&](const Pattern& other) {
          if (&other != &operand) relax(own, facts_.of(other));
        });
      }
      visit(operand, std::move(own));
    });
  }

  /// A variable that another operand may bind need not be bound here.
  static void relax(Demands& demands, const RowFacts& other) {
    for (Demand& demand : demands) {
      if (!other.never_bound(demand.var)) demand.kinds |= kind::unbound;
    }
  }

  void visit_branches(const Union& node, const Demands& demands) {
    for (const PatternPtr& branch : node.branches) {
      const RowFacts& row = facts_.of(*branch);
      const auto unmet = std::ranges::find_if(demands, [&](const Demand& demand) {
        return !may_be(row.kinds(demand.var), demand.kinds);
      });

      if (!row.is_empty() && unmet != demands.end()) {
        found.push_back({grounds::impossible_kinds, Role::union_branch, branch->id, branch->span,
                         conditions_on(*unmet)});
      } else if (!is_dead(Role::union_branch, *branch, branch->span, holds_values(*branch))) {
        visit(*branch, demands);
      }
    }
  }

  /// False if the body is dead.
  bool visit_body(Role role, const Pattern& body, Span clause,
                  const std::vector<Expr>* conditions = nullptr) {
    const bool has_values = (conditions != nullptr && !conditions->empty()) || holds_values(body);
    if (is_dead(role, body, clause, has_values)) return false;
    visit(body, {});
    return true;
  }

  bool is_dead(Role role, const Pattern& body, Span span, bool has_values) {
    std::optional<Refutation> refutation;
    if (facts_.rules_out(body)) {
      refutation = Refutation{grounds::impossible_kinds};
      if (take(explanations_left_))
        refutation->core = clashing_parts(inquiry_.prepared.query, facts_, body);
    } else if (has_values && !seems_alive(body) && take(solver_calls_left_)) {
      // Two negations may each be dead only while the other stays.
      refutation = inquiry_.ask({.query = inquiry_.prepared.query,
                                 .goal = smt::Goal::live_part,
                                 .part = &body,
                                 .dropped = dropped_},
                                nullptr);
      if (refutation) dropped_.push_back(&body);
    }
    if (refutation)
      found.push_back({refutation->proof, role, body.id, span, std::move(refutation->core)});
    return refutation.has_value();
  }

  bool seems_alive(const Pattern& body) {
    return !take(searches_left_) || !inquiry_.attempt([&](eval::Budget& budget) {
      return search::prospect_of(inquiry_.prepared, {.target = &body, .ends_at_target = true},
                                 budget) == search::Prospect::doubtful;
    });
  }

  static bool take(unsigned& allowance) { return allowance > 0 && allowance-- > 0; }

  Inquiry& inquiry_;
  const Facts& facts_;
  std::vector<const Pattern*> dropped_;
  unsigned searches_left_, explanations_left_, solver_calls_left_;
};

}  // namespace

std::vector<DeadPart> find_dead_parts(Inquiry& inquiry) {
  inquiry.begin();
  DeadPartFinder finder(inquiry);
  finder.visit(*inquiry.prepared.query.root, {});
  std::ranges::stable_sort(finder.found, {}, &DeadPart::span);
  return std::move(finder.found);
}

}  // namespace sparqlens::analysis
