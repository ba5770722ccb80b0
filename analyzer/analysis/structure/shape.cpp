#include "analyzer/analysis/structure/shape.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <set>
#include <unordered_set>
#include <vector>

// The treewidth is the least, over all orders in which the nodes can be eliminated, of the most
// neighbours that a node has when its turn comes. Eliminating a node joins its neighbours.
namespace sparqlens::analysis {
namespace {

constexpr std::size_t most_joins = 1'000'000;
constexpr std::size_t most_searched_states = 20'000;

class Elimination {
 public:
  Elimination(std::uint32_t node_count, std::span<const Edge> edges) : neighbours_(node_count) {
    for (const auto& [a, b] : edges) {
      neighbours_[a].insert(b);
      neighbours_[b].insert(a);
    }
    for (std::uint32_t node = 0; node < node_count; ++node) left_.emplace(degree(node), node);
  }

  std::uint32_t size() const { return static_cast<std::uint32_t>(left_.size()); }
  std::uint32_t least_degree() const { return left_.begin()->first; }

  void eliminate_least() {
    const std::uint32_t node = left_.extract(left_.begin()).value().second;
    for (const std::uint32_t each : neighbours_[node]) {
      left_.erase({degree(each), each});
      neighbours_[each].insert(neighbours_[node].begin(), neighbours_[node].end());
      neighbours_[each].erase(each);
      neighbours_[each].erase(node);
      left_.emplace(degree(each), each);
    }
  }

  /// The neighbours of each node that is left, as bits. There must be at most 64.
  std::vector<std::uint64_t> as_bits() const {
    std::vector<std::uint64_t> rows;
    rows.reserve(left_.size());
    for (const auto& from : left_) {
      std::uint64_t row = 0, bit = 1;
      for (const auto& to : left_) {
        if (neighbours_[from.second].contains(to.second)) row |= bit;
        bit <<= 1U;
      }
      rows.push_back(row);
    }
    return rows;
  }

 private:
  std::uint32_t degree(std::uint32_t node) const {
    return static_cast<std::uint32_t>(neighbours_[node].size());
  }

  std::vector<std::set<std::uint32_t>> neighbours_;
  /// Degree and node.
  std::set<std::pair<std::uint32_t, std::uint32_t>> left_;
};

/// The width of always taking a node of least degree.
std::uint32_t greedy_width(Elimination& graph) {
  std::uint32_t width = 0;
  for (std::size_t joins = 0; graph.size() > width + 1; graph.eliminate_least()) {
    width = std::max(width, graph.least_degree());
    joins += std::size_t{graph.least_degree()} * graph.least_degree();
    if (joins > most_joins) return std::max(width, graph.size() - 1);
  }
  return width;
}

/// Tries every order. The graph that is left depends only on which nodes are gone.
class OrderSearch {
 public:
  explicit OrderSearch(std::uint32_t width) : width_(static_cast<int>(width)) {}

  bool fits(const std::vector<std::uint64_t>& rows, std::uint64_t left) {
    if (std::popcount(left) <= width_ + 1) return true;
    if (gave_up() || !tried_.insert(left).second) return false;
    for (std::uint64_t rest = left; rest != 0; rest &= rest - 1) {
      const int node = std::countr_zero(rest);
      if (std::popcount(rows[node]) > width_) continue;
      if (fits(without(rows, node), left & ~bit(node))) return true;
    }
    return false;
  }

  bool gave_up() const { return tried_.size() == most_searched_states; }

 private:
  static std::uint64_t bit(int node) { return std::uint64_t{1} << node; }

  static std::vector<std::uint64_t> without(std::vector<std::uint64_t> rows, int node) {
    for (std::uint64_t rest = rows[node]; rest != 0; rest &= rest - 1) {
      const int each = std::countr_zero(rest);
      rows[each] = (rows[each] | rows[node]) & ~bit(each) & ~bit(node);
    }
    return rows;
  }

  int width_;
  std::unordered_set<std::uint64_t> tried_;
};

GraphShape cyclic_shape(std::uint32_t node_count, std::span<const Edge> edges) {
  // In a graph with a cycle, eliminating a node of degree 2 or less is never a mistake.
  Elimination graph(node_count, edges);
  while (graph.size() > 0 && graph.least_degree() <= 2) graph.eliminate_least();
  if (graph.size() == 0) return {"cyclic", 2};

  const std::uint32_t least = graph.least_degree();
  const std::vector<std::uint64_t> rows =
      graph.size() <= 64 ? graph.as_bits() : std::vector<std::uint64_t>();
  std::uint32_t width = greedy_width(graph);
  if (rows.empty()) return {"cyclic", width, width > least};
  for (; width > least; --width) {
    OrderSearch search(width - 1);
    if (!search.fits(rows, ~std::uint64_t{0} >> (64 - rows.size()))) {
      return {"cyclic", width, search.gave_up()};
    }
  }
  return {"cyclic", width};
}

std::size_t count_components(std::uint32_t node_count, std::span<const Edge> edges) {
  std::vector<std::uint32_t> parent(node_count);
  std::iota(parent.begin(), parent.end(), 0U);
  const auto root = [&](std::uint32_t node) {
    while (parent[node] != node) {
      parent[node] = parent[parent[node]];
      node = parent[node];
    }
    return node;
  };
  std::size_t count = node_count;
  for (const auto& [a, b] : edges) {
    const std::uint32_t one = root(a), other = root(b);
    if (one != other) --count;
    parent[one] = other;
  }
  return count;
}

}  // namespace

GraphShape shape_of(std::uint32_t node_count, std::span<const Edge> edges) {
  std::vector<Edge> simple;
  for (const auto& [a, b] : edges) {
    if (a != b) simple.emplace_back(std::min(a, b), std::max(a, b));
  }
  std::ranges::sort(simple);
  simple.erase(std::unique(simple.begin(), simple.end()), simple.end());
  if (simple.size() <= 1) return {"single", simple.empty() ? 0U : 1U};

  std::vector<std::uint32_t> degrees(node_count);
  for (const auto& [a, b] : simple) {
    ++degrees[a];
    ++degrees[b];
  }
  const auto forks = std::ranges::count_if(degrees, [](std::uint32_t each) { return each > 2; });
  const std::size_t components = count_components(node_count, simple);
  if (simple.size() + components > node_count) {
    if (components == 1 && forks == 0) return {"cycle", 2};
    return cyclic_shape(node_count, simple);
  }
  if (components > 1) return {"forest", 1};
  return {forks == 0 ? "chain" : forks == 1 ? "star" : "tree", 1};
}

}  // namespace sparqlens::analysis
