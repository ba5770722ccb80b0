#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <deque>
#include <utility>
#include <vector>

#include "analyzer/data/node_numbers.h"
#include "analyzer/data/profile.h"

namespace sparqlens::data {

/// Keeps triples as numbers until the kinds of all nodes are known, and then counts their links.
class LinkCensus {
 public:
  static constexpr std::uint32_t no_kind = UINT32_MAX;

  struct Statement {
    Fingerprint subject, object;
    std::uint32_t property = 0, graph = 0;
    /// A hash of what else tells it from others: a literal's text, and a graph's name. A collision
    /// makes a count one too low, and never loses a link.
    std::uint32_t rest = 0;
    /// If the object is a literal, its kind.
    std::uint32_t literal = no_kind;
    /// A kind that the statement gives its subject.
    std::uint32_t gives = no_kind;
  };

  /// Nodes that have just the same kinds.
  struct Group {
    std::vector<std::uint32_t> kinds;
    std::uint64_t nodes = 0;
  };

  struct Counts {
    std::vector<Group> groups;
    /// Their links are in no order.
    std::vector<PropertyUse> properties;
    /// The triples of each.
    std::vector<std::uint64_t> graphs;
  };

  void add(const Statement& statement);
  void give(Fingerprint node, std::uint32_t kind);
  /// A node that was given no kind has `otherwise`. A repeated statement counts once.
  Counts count(std::uint32_t properties, std::uint32_t graphs, std::uint32_t otherwise) &&;

 private:
  /// An object with the highest bit set is a kind of literal.
  struct Kept {
    std::uint32_t subject, property, object, graph, rest;

    auto operator<=>(const Kept&) const = default;
  };

  static constexpr std::uint32_t literal_bit = NodeNumbers::most + 1;
  static constexpr std::uint32_t subjects_in_a_run = 512;

  void keep_waiting();
  /// Gives the group of each node.
  std::vector<std::uint32_t> group_nodes(std::vector<Group>& groups);

  NodeNumbers nodes_;
  /// Statements wait here while the places of their nodes are fetched from memory.
  std::array<Statement, 32> waiting_;
  std::size_t waiting_count_ = 0;
  /// In runs of subjects, so that sorting one to find its repeats stays in the cache.
  std::deque<std::deque<Kept>> triples_;
  /// A node and a kind.
  std::deque<std::pair<std::uint32_t, std::uint32_t>> given_;
};

}  // namespace sparqlens::data
