#include "analyzer/data/linkage.h"

#include <algorithm>
#include <utility>

#include "analyzer/rdf/vocabulary.h"

namespace sparqlens::data {
namespace {

std::set<Axiom> with_own_axioms(std::set<Axiom> axioms, const Profile& profile) {
  axioms.insert(profile.axioms.begin(), profile.axioms.end());
  return axioms;
}

Kinds kinds_of_value(const NodeKind& node) {
  if (node.sort == NodeKind::Sort::triple) return kind::triple;
  if (node.sort == NodeKind::Sort::language) return kind::tagged;
  const Kinds kinds = sparqlens::kinds_of(type_of_datatype(node.name));
  if (kinds == kind::string) return kinds;
  return whole(kinds, kind::number, kind::moment, kind::other) | kind::ill_typed;
}

/// The properties in which axioms are stated, and from which further triples follow.
bool states_axioms(std::string_view property) {
  const std::string_view name = property.substr(property.rfind('#') + 1);
  constexpr std::string_view names[] = {
      "type",  "subClassOf", "subPropertyOf",   "domain",
      "range", "inverseOf",  "equivalentClass", "equivalentProperty"};
  return is_of_the_schema_language(property) && std::ranges::count(names, name) > 0;
}

}  // namespace

Linkage::Linkage(Profile profile, std::set<Axiom> axioms, Inference inference)
    : profile_(std::move(profile)),
      hierarchy_(with_own_axioms(std::move(axioms), profile_)),
      infers_(inference == Inference::rdfs),
      resources_(profile_.kinds.size() + 1) {
  any_ = empty_ = {resources_, resources_};
  open_ = {~resources_, ~resources_, {}, true};
  for (std::uint32_t place = 0; place < profile_.kinds.size(); ++place) {
    const NodeKind& node = profile_.kinds[place];
    resources_[place] = node.sort <= NodeKind::Sort::classless;
    if (resources_[place]) continue;
    value_places_.push_back(place);
    value_kinds_.push_back(kinds_of_value(node));
  }
  for (const auto& [property, use] : profile_.properties) add_links(property, use);
  for (auto& [property, extent] : extents_) {
    if (!std::ranges::is_sorted(extent.links, {}, &Link::subject))
      std::ranges::sort(extent.links, {}, &Link::subject);
  }

  std::uint64_t memberships = 0;
  for (const auto& [type, use] : profile_.classes) memberships += use.instances;
  const auto types = profile_.properties.find(vocabulary::rdf_type);
  names_all_classes_ = !profile_.is_partial &&
                       (types == profile_.properties.end() || types->second.triples == memberships);
}

void Linkage::add_links(std::string_view property, const PropertyUse& use) {
  const std::set<Hierarchy::Directed> implied =
      infers_ ? hierarchy_.implied_by(property) : std::set<Hierarchy::Directed>{{property}};
  for (const auto& [name, is_inverse] : implied) {
    extends_schema_language_ |=
        (name != property || is_inverse) && (states_axioms(name) || states_axioms(property));
    Extent& extent = extents_.try_emplace(name, empty_).first->second;
    extent.triples += use.triples;
    for (Link link : use.links) {
      if (is_inverse) std::swap(link.subject, link.object);
      extent.links.push_back(link);
      extent.subjects.set(link.subject);
      extent.objects.set(link.object);
    }
    any_.subjects |= extent.subjects;
    any_.objects |= extent.objects;
  }
}

const Extent& Linkage::extent_of(std::string_view property) const {
  // Engines compute rdfs:member, and a file from elsewhere may not list rdf:type.
  if (property == vocabulary::rdfs_member ||
      (profile_.is_partial && property == vocabulary::rdf_type))
    return open_;
  if (infers_ && (extends_schema_language_ || states_axioms(property))) return open_;
  const auto found = extents_.find(property);
  return found != extents_.end() ? found->second : empty_;
}

NodeSet Linkage::image(const Extent& extent, const NodeSet& from, bool forward) const {
  const NodeSet& near = forward ? extent.subjects : extent.objects;
  const NodeSet& far = forward ? extent.objects : extent.subjects;
  if (extent.is_open) return from.any() ? everything() : nothing();
  if (profile_.is_partial) {
    const NodeKind* only = forward && from.count() == 1 ? kind_at(from.find_first()) : nullptr;
    const bool is_described = only != nullptr && only->sort == NodeKind::Sort::instance &&
                              &extent != &any_ && profile_.classes.contains(only->name);
    // An inverse may come from a class that the file does not describe.
    return from.none() || (is_described && !infers_ && !from.intersects(near)) ? nothing()
                                                                               : everything();
  }
  if (!from.intersects(near)) return nothing();
  if (extent.links.empty() || near.is_subset_of(from)) return far;
  NodeSet found = nothing();
  // With a profile of 5,000 classes, this makes `log` 30% faster on queries that fit it.
  if (forward && from.count() * 16 < extent.links.size()) {
    for_each_member(from, [&](std::uint32_t subject) {
      for (const Link& link : std::ranges::equal_range(extent.links, subject, {}, &Link::subject))
        found.set(link.object);
    });
    return found;
  }
  for (const Link& link : extent.links) {
    if (from[forward ? link.subject : link.object]) found.set(forward ? link.object : link.subject);
  }
  return found;
}

std::optional<std::uint32_t> Linkage::place_of(std::string_view type) const {
  const auto key = [](const NodeKind& node) {
    return std::pair(node.sort, std::string_view(node.name));
  };
  const std::pair wanted(NodeKind::Sort::instance, type);
  const auto found = std::ranges::lower_bound(profile_.kinds, wanted, {}, key);
  if (found == profile_.kinds.end() || key(*found) != wanted) return std::nullopt;
  return static_cast<std::uint32_t>(found - profile_.kinds.begin());
}

std::optional<std::uint32_t> Linkage::kind_of_instances(std::string_view type) const {
  return infers_ || !profile_.classes.contains(type) ? std::nullopt : place_of(type);
}

void Linkage::add_instances(std::string_view type, NodeSet& nodes) const {
  const auto use = profile_.classes.find(type);
  if (use == profile_.classes.end()) return;
  if (const auto place = place_of(type)) nodes.set(*place);
  for (const auto& [other, count] : use->second.shared) {
    if (const auto place = place_of(other)) nodes.set(*place);
  }
}

bool Linkage::knows_instances_of(std::string_view type) const {
  if (profile_.is_partial) return false;
  return !infers_ || (names_all_classes_ && !extends_schema_language_ &&
                      std::ranges::none_of(hierarchy_.subclasses(type), is_of_the_schema_language));
}

NodeSet Linkage::instances_of(std::string_view type) const {
  if (!knows_instances_of(type)) return everything();
  NodeSet nodes = nothing();
  if (!infers_) {
    add_instances(type, nodes);
    return nodes;
  }
  for (const std::string_view narrower : hierarchy_.subclasses(type)) {
    add_instances(narrower, nodes);
    for (const std::string_view property : hierarchy_.subjects(Axiom::Relation::domain, narrower))
      nodes |= extent_of(property).subjects;
    for (const std::string_view property : hierarchy_.subjects(Axiom::Relation::range, narrower))
      nodes |= extent_of(property).objects;
  }
  return nodes;
}

Kinds Linkage::kinds_of(const NodeSet& nodes) const {
  if (nodes[profile_.kinds.size()]) return kind::term;
  Kinds kinds = nodes.intersects(resources_) ? kind::resource : 0;
  for (std::size_t i = 0; i < value_places_.size(); ++i) {
    if (nodes[value_places_[i]]) kinds |= value_kinds_[i];
  }
  return kinds;
}

NodeSet Linkage::nodes_of(Kinds kinds) const {
  NodeSet nodes = may_be(kinds, kind::resource) ? resources_ : nothing();
  nodes.set(profile_.kinds.size());
  for (std::size_t i = 0; i < value_places_.size(); ++i)
    nodes[value_places_[i]] = may_be(kinds, value_kinds_[i]);
  return nodes;
}

}  // namespace sparqlens::data
