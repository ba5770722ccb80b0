#pragma once

#include "analyzer/algebra/pattern.h"

namespace sparqlens {

/// Calls `visit` on each Bgp, Path and Values that every row of a pattern agrees with, in the
/// pattern's own graph. It does not look past grouping.
template <class Visit>
void for_each_required_leaf(const Pattern& pattern, Visit&& visit) {
  pattern.visit([&]<class Node>(const Node& node) {
    if constexpr (std::is_same_v<Node, Join>) {
      for (const PatternPtr& operand : node.operands) for_each_required_leaf(*operand, visit);
    } else if constexpr (requires { node.left; }) {
      for_each_required_leaf(*node.left, visit);
    } else if constexpr (std::is_same_v<Node, Graph> || std::is_same_v<Node, Group> ||
                         std::is_same_v<Node, Union>) {
      return;
    } else if constexpr (requires { node.input; }) {
      for_each_required_leaf(*node.input, visit);
    } else {
      visit(pattern);
    }
  });
}

/// The same for triple patterns alone, leaving out those that an engine computes.
template <class Visit>
void for_each_required_triple(const Pattern& pattern, Visit&& visit) {
  for_each_required_leaf(pattern, [&](const Pattern& leaf) {
    const auto* bgp = leaf.as<Bgp>();
    if (bgp == nullptr) return;
    for (const TriplePattern& triple : bgp->triples) {
      if (!triple.magic) visit(triple);
    }
  });
}

/// Whether a path matches from a node to itself without any step.
bool may_be_empty(const PathExpr& path);

}  // namespace sparqlens
