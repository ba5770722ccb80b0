#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

namespace sparqlens::analysis {

/// From the simplest to the most general.
inline constexpr std::string_view shape_names[] = {"single", "chain", "star",  "tree",
                                                   "forest", "cycle", "cyclic"};

struct GraphShape {
  /// One of `shape_names`.
  std::string_view name;
  std::uint32_t treewidth = 0;
  /// The search gave up, so the true width may be less.
  bool treewidth_is_bound = false;
};

using Edge = std::pair<std::uint32_t, std::uint32_t>;

/// Of the undirected graph whose nodes are numbered from 0. An edge counts once however often it is
/// given, and a loop only adds its node.
GraphShape shape_of(std::uint32_t node_count, std::span<const Edge> edges);

}  // namespace sparqlens::analysis
