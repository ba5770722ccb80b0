#include "analyzer/data/link_order.h"

#include <algorithm>
#include <utility>

namespace sparqlens::data {

namespace {

/// Gives the new index of each kind that is kept.
std::vector<std::uint32_t> sort_kinds(Profile& profile) {
  std::vector<bool> is_used(profile.kinds.size());
  for (const auto& [iri, use] : profile.properties) {
    for (const Link& link : use.links) is_used[link.subject] = is_used[link.object] = true;
  }
  std::vector<std::uint32_t> order;
  for (std::uint32_t kind = 0; kind < is_used.size(); ++kind) {
    if (is_used[kind]) order.push_back(kind);
  }
  std::vector<NodeKind> given = std::exchange(profile.kinds, {});
  std::ranges::sort(order, [&](std::uint32_t a, std::uint32_t b) { return given[a] < given[b]; });
  std::vector<std::uint32_t> places(given.size());
  for (const std::uint32_t kind : order) {
    if (profile.kinds.empty() || profile.kinds.back() != given[kind])
      profile.kinds.push_back(std::move(given[kind]));
    places[kind] = static_cast<std::uint32_t>(profile.kinds.size() - 1);
  }
  return places;
}

std::uint64_t ends_of(const Link& link) { return std::uint64_t{link.subject} << 32U | link.object; }

}  // namespace

void put_links_in_order(Profile& profile) {
  const std::vector<std::uint32_t> places = sort_kinds(profile);
  for (auto& [iri, use] : profile.properties) {
    std::vector<Link> given = std::exchange(use.links, {});
    for (Link& link : given) link = {places[link.subject], places[link.object], link.triples};
    std::ranges::sort(given, [](const Link& a, const Link& b) { return ends_of(a) < ends_of(b); });
    for (const Link& link : given) {
      if (!use.links.empty() && ends_of(use.links.back()) == ends_of(link)) {
        use.links.back().triples += link.triples;
      } else {
        use.links.push_back(link);
      }
    }
  }
}

}  // namespace sparqlens::data
