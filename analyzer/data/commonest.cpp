#include "analyzer/data/commonest.h"

#include <algorithm>
#include <map>

namespace sparqlens::data {

std::vector<CountedKind> commonest_ends(const Linkage& linkage, const Extent& extent,
                                        const NodeSet& from, bool forward) {
  std::map<std::uint32_t, std::uint64_t> counts;
  for (const Link& link : extent.links) {
    if (from[forward ? link.subject : link.object])
      counts[forward ? link.object : link.subject] += link.triples;
  }
  std::vector<CountedKind> ends;
  ends.reserve(counts.size());
  for (const auto& [place, count] : counts)
    ends.push_back({linkage.kind_at(place), std::min(count, extent.triples)});
  std::ranges::stable_sort(ends, std::ranges::greater(), &CountedKind::triples);
  return ends;
}

std::vector<CountedTerm> commonest_properties(const Linkage& linkage, const NodeSet& subjects) {
  std::vector<CountedTerm> terms;
  for (const auto& [iri, use] : linkage.profile().properties) {
    std::optional<std::uint64_t> count;
    for (const Link& link : use.links) {
      if (subjects[link.subject]) count = count.value_or(0) + link.triples;
    }
    if (count) terms.push_back({iri, std::min(*count, use.triples)});
  }
  std::ranges::stable_sort(terms, std::ranges::greater(), &CountedTerm::count);
  return terms;
}

std::vector<CountedTerm> commonest_classes(const Linkage& linkage, const NodeSet& among) {
  std::vector<CountedTerm> terms;
  const auto& classes = linkage.profile().classes;
  for_each_member(among, [&](std::uint32_t place) {
    const NodeKind* node = linkage.kind_at(place);
    const auto use = node != nullptr && node->sort == NodeKind::Sort::instance
                         ? classes.find(node->name)
                         : classes.end();
    if (use != classes.end()) terms.push_back({use->first, use->second.instances});
  });
  std::ranges::stable_sort(terms, std::ranges::greater(), &CountedTerm::count);
  return terms;
}

}  // namespace sparqlens::data
