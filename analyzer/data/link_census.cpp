#include "analyzer/data/link_census.h"

#include <tsl/robin_map.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <span>

#include "analyzer/text/hash.h"

namespace sparqlens::data {

namespace {

/// A subject, a property and an object.
using ThreeNumbers = std::array<std::uint32_t, 3>;

struct ThreeNumbersHash {
  std::size_t operator()(const ThreeNumbers& numbers) const {
    Hash hash;
    for (const std::uint32_t number : numbers) hash.mix(number);
    return hash.value;
  }
};

using TripleCounts = tsl::robin_map<ThreeNumbers, std::uint64_t, ThreeNumbersHash>;

}  // namespace

void LinkCensus::add(const Statement& statement) {
  nodes_.expect(statement.subject);
  if (statement.literal == no_kind) nodes_.expect(statement.object);
  waiting_[waiting_count_++] = statement;
  if (waiting_count_ == waiting_.size()) keep_waiting();
}

void LinkCensus::give(Fingerprint node, std::uint32_t kind) {
  given_.emplace_back(nodes_.number_of(node), kind);
}

void LinkCensus::keep_waiting() {
  for (const Statement& each : std::span(waiting_).first(std::exchange(waiting_count_, 0))) {
    const std::uint32_t subject = nodes_.number_of(each.subject);
    const std::uint32_t object =
        each.literal == no_kind ? nodes_.number_of(each.object) : each.literal | literal_bit;
    const std::uint32_t run = subject / subjects_in_a_run;
    if (run >= triples_.size()) triples_.resize(run + 1);
    triples_[run].push_back({subject, each.property, object, each.graph, each.rest});
    if (each.gives != no_kind) given_.emplace_back(subject, each.gives);
  }
}

std::vector<std::uint32_t> LinkCensus::group_nodes(std::vector<Group>& groups) {
  const std::uint32_t count = std::exchange(nodes_, {}).count();
  // A counting sort by node, after which a node's kinds begin at its bound.
  std::vector<std::size_t> bounds(std::size_t{count} + 2);
  for (const auto& [node, kind] : given_) ++bounds[node];
  std::partial_sum(bounds.begin(), bounds.end(), bounds.begin());
  std::vector<std::uint32_t> sorted(given_.size());
  for (const auto& [node, kind] : std::exchange(given_, {})) sorted[--bounds[node]] = kind;

  std::map<std::vector<std::uint32_t>, std::uint32_t> numbers;
  std::vector<std::uint32_t> group_of(std::size_t{count} + 1), kinds;
  for (std::uint32_t node = 1; node <= count; ++node) {
    if (bounds[node] < bounds[node + 1]) {
      kinds.assign(sorted.data() + bounds[node], sorted.data() + bounds[node + 1]);
      std::ranges::sort(kinds);
      kinds.erase(std::unique(kinds.begin(), kinds.end()), kinds.end());
      const auto [entry, is_new] = numbers.try_emplace(kinds, groups.size());
      if (is_new) groups.push_back({kinds});
      group_of[node] = entry->second;
    }
    ++groups[group_of[node]].nodes;
  }
  return group_of;
}

LinkCensus::Counts LinkCensus::count(std::uint32_t properties, std::uint32_t graphs,
                                     std::uint32_t otherwise) && {
  keep_waiting();
  Counts counts;
  counts.properties.resize(properties);
  counts.graphs.resize(graphs);
  counts.groups.push_back({.kinds = {otherwise}});
  const std::vector<std::uint32_t> group_of = group_nodes(counts.groups);
  TripleCounts by_groups, by_kinds;
  for (std::vector<Kept> run; !triples_.empty(); triples_.pop_front()) {
    run.assign(triples_.front().begin(), triples_.front().end());
    // The groups of the objects arrive from memory during the sort.
    for (const Kept& each : run) {
      if (each.object < literal_bit) __builtin_prefetch(&group_of[each.object]);
    }
    std::ranges::sort(run);
    run.erase(std::unique(run.begin(), run.end()), run.end());
    for (const auto& [subject, property, object, graph, rest] : run) {
      ++counts.graphs[graph];
      ++counts.properties[property].triples;
      ++by_groups[{group_of[subject], property, object >= literal_bit ? object : group_of[object]}];
    }
  }
  for (const auto& [numbers, triples] : by_groups) {
    const auto [subject, property, object] = numbers;
    for (const std::uint32_t from : counts.groups[subject].kinds) {
      if (object >= literal_bit) {
        by_kinds[{from, property, object - literal_bit}] += triples;
        continue;
      }
      for (const std::uint32_t to : counts.groups[object].kinds)
        by_kinds[{from, property, to}] += triples;
    }
  }
  for (const auto& [numbers, triples] : by_kinds)
    counts.properties[numbers[1]].links.push_back({numbers[0], numbers[2], triples});
  return counts;
}

}  // namespace sparqlens::data
