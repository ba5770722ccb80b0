#pragma once

#include <tsl/robin_set.h>

#include <cstdint>
#include <map>
#include <string>

#include "analyzer/data/profiler.h"
#include "analyzer/data/text_numbers.h"

namespace sparqlens::data {

/// Which properties and classes each graph uses, by their numbers.
class GraphCensus {
 public:
  struct Graph {
    std::uint64_t triples = 0;
    tsl::robin_set<std::uint32_t> properties, classes;
  };

  /// Valid until the next call.
  Graph& graph(const syntax::RdfTerm& name) {
    if (name.kind == syntax::RdfTerm::Kind::none) return default_;
    if (name.kind != syntax::RdfTerm::Kind::iri || has_too_many_) return unlisted_;
    Graph& named = named_[name.text];
    if (named_.size() <= Profiler::most_listed_graphs) return named;
    for (const auto& [iri, each] : named_) {
      unlisted_.triples += each.triples;
      unlisted_.properties.insert(each.properties.begin(), each.properties.end());
      unlisted_.classes.insert(each.classes.begin(), each.classes.end());
    }
    named_.clear();
    has_too_many_ = true;
    return unlisted_;
  }

  void write_to(Profile& profile, const TextNumbers& properties, const TextNumbers& classes) const {
    const auto use_of = [&](const Graph& graph) {
      GraphUse use{graph.triples};
      for (const std::uint32_t number : graph.properties) use.properties.insert(properties[number]);
      for (const std::uint32_t number : graph.classes) use.classes.insert(classes[number]);
      return use;
    };
    profile.default_graph = use_of(default_);
    profile.unlisted_graphs = use_of(unlisted_);
    for (const auto& [iri, graph] : named_) profile.named_graphs[iri] = use_of(graph);
  }

 private:
  Graph default_, unlisted_;
  std::map<std::string, Graph> named_;
  bool has_too_many_ = false;
};

}  // namespace sparqlens::data
