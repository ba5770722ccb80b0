#pragma once

#include <type_traits>

#include "analyzer/algebra/query.h"

namespace sparqlens {

/// The walks below keep constness, so they serve to read a query and to rewrite a draft.
template <class Given, class Type>
concept MaybeConst = std::is_same_v<std::remove_const_t<Given>, Type>;

/// Calls `visit` on each operand of a pattern, left to right. The bodies of EXISTS are not
/// operands.
template <MaybeConst<Pattern> Part, class Visit>
void for_each_operand(Part& pattern, Visit&& visit) {
  pattern.visit([&](auto& node) {
    if constexpr (requires { node.input; }) {
      visit(*node.input);
    } else if constexpr (requires { node.left; }) {
      visit(*node.left);
      visit(*node.right);
    } else if constexpr (requires { node.operands; }) {
      for (auto& operand : node.operands) visit(*operand);
    } else if constexpr (requires { node.branches; }) {
      for (auto& branch : node.branches) visit(*branch);
    }
  });
}

/// Calls `visit` on each expression that the pattern itself holds.
template <MaybeConst<Pattern> Part, class Visit>
void for_each_expression(Part& pattern, Visit&& visit) {
  pattern.visit([&]<class Node>(Node& node) {
    if constexpr (requires { node.conditions; }) {
      for (auto& condition : node.conditions) visit(condition);
    } else if constexpr (requires { node.expression; }) {
      visit(node.expression);
    } else if constexpr (requires { node.keys; }) {
      for (auto& key : node.keys) visit(key.expression);
    }
    if constexpr (MaybeConst<Node, Group>) {
      for (auto& aggregate : node.aggregates) {
        if (aggregate.argument) visit(*aggregate.argument);
      }
    }
  });
}

/// Calls `visit` on an expression and all below it, parents first, without entering EXISTS.
template <MaybeConst<Expr> Part, class Visit>
void walk(Part& expression, Visit&& visit) {
  visit(expression);
  for (auto& argument : expression.args) walk(argument, visit);
}

/// Calls `visit` on a pattern and all below it, parents first, the bodies of EXISTS included.
template <MaybeConst<Pattern> Part, class Visit>
void walk(Part& pattern, Visit&& visit) {
  visit(pattern);
  for_each_operand(pattern, [&](auto& operand) { walk(operand, visit); });
  for_each_expression(pattern, [&](auto& root) {
    walk(root, [&](auto& expression) {
      if (expression.pattern) walk(*expression.pattern, visit);
    });
  });
}

/// Calls `visit` on every expression at any depth of a pattern.
template <MaybeConst<Pattern> Part, class Visit>
void walk_expressions(Part& pattern, Visit&& visit) {
  walk(pattern,
       [&](auto& part) { for_each_expression(part, [&](auto& root) { walk(root, visit); }); });
}

/// The same two for a whole query, which dozens of passes go over.
template <class Visit>
void walk(const Query& query, Visit&& visit) {
  for (const Pattern* pattern : query.patterns()) visit(*pattern);
}

template <class Visit>
void walk_expressions(const Query& query, Visit&& visit) {
  for (const Expr* expression : query.expressions()) visit(*expression);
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
