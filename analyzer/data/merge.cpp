#include "analyzer/data/link_order.h"
#include "analyzer/data/profiler.h"

namespace sparqlens::data {

namespace {

void add_graph_use(GraphUse& sum, const GraphUse& part) {
  sum.triples += part.triples;
  sum.properties.insert(part.properties.begin(), part.properties.end());
  sum.classes.insert(part.classes.begin(), part.classes.end());
}

void add_profile(Profile& sum, const Profile& part) {
  const auto first = static_cast<std::uint32_t>(sum.kinds.size());
  sum.kinds.insert(sum.kinds.end(), part.kinds.begin(), part.kinds.end());
  sum.triples += part.triples;
  for (const auto& [iri, use] : part.classes) {
    ClassUse& all = sum.classes[iri];
    all.instances += use.instances;
    for (const auto& [other, count] : use.shared) all.shared[other] += count;
  }
  for (const auto& [iri, use] : part.properties) {
    PropertyUse& all = sum.properties[iri];
    all.triples += use.triples;
    for (const Link& link : use.links)
      all.links.push_back({first + link.subject, first + link.object, link.triples});
  }
  add_graph_use(sum.default_graph, part.default_graph);
  for (const auto& [iri, use] : part.named_graphs) add_graph_use(sum.named_graphs[iri], use);
  add_graph_use(sum.unlisted_graphs, part.unlisted_graphs);
  sum.axioms.insert(part.axioms.begin(), part.axioms.end());
  sum.is_partial = sum.is_partial || part.is_partial;
}

}  // namespace

Profile merged(std::span<const Profile> profiles) {
  if (profiles.size() == 1) return profiles.front();
  Profile sum;
  for (const Profile& part : profiles) add_profile(sum, part);
  // A graph that one part lists may be among the unlisted ones of another.
  for (const Profile& part : profiles) {
    if (!part.named_graphs.empty()) continue;
    for (auto& [iri, use] : sum.named_graphs)
      add_graph_use(use, {0, part.unlisted_graphs.properties, part.unlisted_graphs.classes});
  }
  put_links_in_order(sum);
  return sum;
}

}  // namespace sparqlens::data
