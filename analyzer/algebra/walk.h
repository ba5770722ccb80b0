#pragma once

#include <type_traits>
#include <variant>

#include "analyzer/algebra/query.h"

namespace sparqlens {

/// Calls `visit` on each operand of a pattern, left to right. The bodies of EXISTS are not
/// operands.
template <class Visit>
void for_each_operand(const Pattern& pattern, Visit&& visit) {
  pattern.visit([&](const auto& node) {
    if constexpr (requires { node.input; }) {
      visit(*node.input);
    } else if constexpr (requires { node.left; }) {
      visit(*node.left);
      visit(*node.right);
    } else if constexpr (requires { node.operands; }) {
      for (const PatternPtr& operand : node.operands) visit(*operand);
    } else if constexpr (requires { node.branches; }) {
      for (const PatternPtr& branch : node.branches) visit(*branch);
    }
  });
}

/// Calls `visit` on each expression that the pattern itself holds.
template <class Visit>
void for_each_expression(const Pattern& pattern, Visit&& visit) {
  pattern.visit([&]<class Node>(const Node& node) {
    if constexpr (requires { node.conditions; }) {
      for (const Expr& condition : node.conditions) visit(condition);
    } else if constexpr (requires { node.expression; }) {
      visit(node.expression);
    } else if constexpr (requires { node.keys; }) {
      for (const auto& key : node.keys) visit(key.expression);
    }
    if constexpr (std::is_same_v<Node, Group>) {
      for (const Aggregate& aggregate : node.aggregates) {
        if (aggregate.argument) visit(*aggregate.argument);
      }
    }
  });
}

/// Calls `visit` on an expression and all below it, parents first, without entering EXISTS.
template <class Visit>
void walk(const Expr& expression, Visit&& visit) {
  visit(expression);
  for (const Expr& argument : expression.args) walk(argument, visit);
}

/// Calls `visit` on a pattern and all below it, parents first, the bodies of EXISTS included.
template <class Visit>
void walk(const Pattern& pattern, Visit&& visit) {
  visit(pattern);
  for_each_operand(pattern, [&](const Pattern& operand) { walk(operand, visit); });
  for_each_expression(pattern, [&](const Expr& root) {
    walk(root, [&](const Expr& expression) {
      if (expression.pattern) walk(*expression.pattern, visit);
    });
  });
}

/// Calls `visit` on every expression at any depth of a pattern.
template <class Visit>
void walk_expressions(const Pattern& pattern, Visit&& visit) {
  walk(pattern, [&](const Pattern& part) {
    for_each_expression(part, [&](const Expr& root) { walk(root, visit); });
  });
}

/// The same two for a whole query, which dozens of passes go over.
template <class Visit>
void walk(const Query& query, Visit&& visit) {
  for (const Pattern* pattern : query.patterns) visit(*pattern);
}

template <class Visit>
void walk_expressions(const Query& query, Visit&& visit) {
  for (const Expr* expression : query.expressions) visit(*expression);
}

/// Calls `visit(VarUse)` on each variable that the pattern itself can bind.
template <class Visit>
void for_each_binder(const Pattern& pattern, Visit&& visit) {
  const auto slot = [&](const Slot& place) {
    if (place.is_variable()) visit(VarUse{place.var, place.span});
  };
  if (const auto* bgp = pattern.as<Bgp>()) {
    for (const TriplePattern& triple : bgp->triples) {
      slot(triple.subject);
      slot(triple.predicate);
      slot(triple.object);
    }
  } else if (const auto* path = pattern.as<Path>()) {
    slot(path->subject);
    slot(path->object);
  } else if (const auto* graph = pattern.as<Graph>()) {
    slot(graph->name);
  } else if (const auto* extend = pattern.as<Extend>()) {
    visit(extend->target);
  } else if (const auto* values = pattern.as<Values>()) {
    for (const VarUse& use : values->variables) visit(use);
  } else if (const auto* labels = pattern.as<Labels>()) {
    for (const LabelBinding& binding : labels->bindings) visit(binding.label);
  } else if (const auto* group = pattern.as<Group>()) {
    for (const GroupKey& key : group->keys) {
      const bool plain = key.expression.op == Op::variable && key.expression.var == key.result;
      if (!plain) visit(VarUse{key.result, key.expression.span});
    }
    for (const Aggregate& aggregate : group->aggregates) {
      visit(VarUse{aggregate.result, aggregate.span});
    }
  }
}

}  // namespace sparqlens
