#pragma once

#include <tsl/robin_set.h>

#include <cstdint>
#include <span>
#include <vector>

#include "analyzer/data/profiler.h"
#include "analyzer/data/text_numbers.h"

namespace sparqlens::data {

/// Which properties and classes each graph uses, by their numbers.
class GraphCensus {
 public:
  struct Graph {
    tsl::robin_set<std::uint32_t> properties, classes;
  };

  /// The graphs that cannot be listed share one.
  std::uint32_t number_of(const syntax::RdfTerm& name) {
    if (name.kind == syntax::RdfTerm::Kind::none) return default_graph;
    if (name.kind != syntax::RdfTerm::Kind::iri || has_too_many()) return unlisted;
    const std::uint32_t number = first_named + names_.number_of(name.text);
    if (number == graphs_.size()) graphs_.emplace_back();
    return number;
  }

  Graph& operator[](std::uint32_t number) { return graphs_[number]; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(graphs_.size()); }

  /// `triples` is by the number of a graph.
  void write_to(Profile& profile, std::span<const std::uint64_t> triples,
                const TextNumbers& properties, const TextNumbers& classes) const {
    for (std::uint32_t number = 0; number < size(); ++number) {
      GraphUse& use = use_of(profile, number);
      use.triples += triples[number];
      for (const std::uint32_t each : graphs_[number].properties)
        use.properties.insert(properties[each]);
      for (const std::uint32_t each : graphs_[number].classes) use.classes.insert(classes[each]);
    }
  }

 private:
  static constexpr std::uint32_t default_graph = 0, unlisted = 1, first_named = 2;

  bool has_too_many() const { return names_.size() > Profiler::most_listed_graphs; }

  GraphUse& use_of(Profile& profile, std::uint32_t number) const {
    if (number == default_graph) return profile.default_graph;
    if (number == unlisted || has_too_many()) return profile.unlisted_graphs;
    return profile.named_graphs[names_[number - first_named]];
  }

  TextNumbers names_;
  std::vector<Graph> graphs_ = std::vector<Graph>(first_named);
};

}  // namespace sparqlens::data
