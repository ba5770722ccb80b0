#include "analyzer/smt/model/support.h"

#include <algorithm>

namespace sparqlens::smt {

namespace {

// What it takes to make real data agree with the model on an atom.
constexpr std::uint32_t cost_of_fact = 4;
constexpr std::uint32_t cost_of_operation = 8;
constexpr std::uint32_t cost_of_existence = 32;
constexpr std::uint32_t cost_of_luck = 1000;
constexpr std::uint32_t greatest_cost = 1000000;

}  // namespace

bool Support::begin(Node node) {
  if (is_used(node)) return false;
  if (used_.size() <= node->id) used_.resize(node->owner->size());
  used_[node->id] = true;
  return true;
}

void Support::explain(Node formula) {
  if (!model_.truth(formula).has_value() || !begin(formula)) return;
  const bool value = model_.truth(formula) == true;
  switch (formula->shape) {
    case Shape::negation: return explain(formula->args[0]);
    case Shape::conjunction:
    case Shape::disjunction:
      if (value == (formula->shape == Shape::disjunction)) {
        return explain(cheapest_with_value(formula->args, value));
      }
      for (const Node part : formula->args) explain(part);
      return;
    case Shape::equality:
    case Shape::has_kind:
      for (const Node term : formula->args) explain_term(term);
      conditions_.push_back({formula, value});
      return;
    case Shape::call: return explain_call(formula, value);
    default: return;
  }
}

void Support::explain_call(Node call, bool value) {
  if (call->plays(SymbolRole::existence)) {
    existences_.push_back({call, value});
  } else if (call->plays(SymbolRole::fact)) {
    if (value) add_fact(call);
  } else if (call != call->owner->replayable()) {
    choices_.push_back({call, value});
  }
}

void Support::add_fact(Node fact) {
  std::vector<std::uint32_t> elements;
  for (const Node term : fact->args) {
    explain_term(term);
    elements.push_back(model_.element(term));
  }
  if (relation_of(fact) == triple_relation) {
    explain(is_valid_triple(fact->args[1], fact->args[2], fact->args[3]));
  }
  if (fact_values_.emplace(fact->symbol, std::move(elements)).second) facts_.push_back(fact);
}

void Support::explain_term(Node term) {
  if (!begin(term)) return;
  if (term->shape == Shape::choice && model_.truth(term->args[0]).has_value()) {
    explain(term->args[0]);
    explain_term(term->args[model_.truth(term->args[0]) == true ? 1 : 2]);
  } else if (term->plays(SymbolRole::operation) || term->plays(SymbolRole::label)) {
    for (const Node argument : term->args) explain_term(argument);
    if (term->plays(SymbolRole::label)) labels_.push_back(term);
  }
}

Node Support::cheapest_with_value(std::span<const Node> parts, bool value) {
  Node best;
  for (const Node part : parts) {
    if (model_.truth(part) != value) continue;
    if (is_used(part)) return part;
    if (!best || cost(part) < cost(best)) best = part;
  }
  return best;
}

std::uint32_t Support::cost(Node node) {
  if (costs_.size() <= node->id) costs_.resize(node->owner->size());
  if (costs_[node->id] != 0) return costs_[node->id] - 1;
  std::uint32_t total = 0;
  const bool is_connective = node->shape == Shape::conjunction || node->shape == Shape::disjunction;
  const std::optional<bool> value = is_connective ? model_.truth(node) : std::nullopt;
  if (value == (node->shape == Shape::disjunction)) {
    total = cost(cheapest_with_value(node->args, *value));
  } else if (node->shape == Shape::choice) {
    total = cost(node->args[0]) + cost(node->args[model_.truth(node->args[0]) == true ? 1 : 2]);
  } else if (node->plays(SymbolRole::fact)) {
    total = model_.truth(node) == true ? cost_of_fact : 0;
  } else if (node->plays(SymbolRole::existence)) {
    total = cost_of_existence;
  } else if (node->plays(SymbolRole::arbitrary)) {
    total = cost_of_luck;
  } else {
    total = node->plays(SymbolRole::operation) ? cost_of_operation
            : node->shape == Shape::equality   ? 1
                                               : 0;
    for (const Node argument : node->args) total = std::min(total + cost(argument), greatest_cost);
  }
  costs_[node->id] = std::min(total, greatest_cost) + 1;
  return costs_[node->id] - 1;
}

std::vector<Node> Support::facts(FactRelation relation, World world) const {
  std::vector<Node> found;
  for (const Node fact : facts_) {
    if (relation_of(fact) == relation && world_of(fact) <= world) found.push_back(fact);
  }
  return found;
}

}  // namespace sparqlens::smt
