#pragma once

#include <boost/dynamic_bitset.hpp>
#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "analyzer/algebra/kinds.h"
#include "analyzer/data/hierarchy.h"
#include "analyzer/data/options.h"
#include "analyzer/data/profile.h"

namespace sparqlens::data {

/// Some of `Profile::kinds`, and in the last place "a term that is in no triple". A set describes a
/// term if it has each of the term's kinds, so two that describe one term can be intersected.
using NodeSet = boost::dynamic_bitset<>;

template <class Visit>
void for_each_member(const NodeSet& set, Visit visit) {
  for (std::size_t at = set.find_first(); at != NodeSet::npos; at = set.find_next(at))
    visit(static_cast<std::uint32_t>(at));
}

/// The pairs of nodes that a store gives for a property.
struct Extent {
  NodeSet subjects, objects;
  /// If there are none, any of the subjects may go with any of the objects.
  std::vector<Link> links;
  /// The profile does not say what it holds.
  bool is_open = false;
  std::uint64_t triples = 0;
};

/// A profile, arranged to tell where a pattern can lead.
class Linkage {
 public:
  /// `axioms` count besides the profile's own.
  Linkage(Profile profile, std::set<Axiom> axioms, Inference inference);

  const Profile& profile() const { return profile_; }
  const Hierarchy& hierarchy() const { return hierarchy_; }
  bool infers() const { return infers_; }

  const NodeSet& everything() const { return open_.subjects; }
  const NodeSet& nothing() const { return empty_.subjects; }
  /// Null for the last place of a set.
  const NodeKind* kind_at(std::uint32_t place) const {
    return place < profile_.kinds.size() ? &profile_.kinds[place] : nullptr;
  }
  /// The places of the literals and of triple terms.
  std::span<const std::uint32_t> value_places() const { return value_places_; }

  const Extent& extent_of(std::string_view property) const;
  const Extent& extent_of_any() const { return infers_ ? open_ : any_; }
  const Extent& empty_extent() const { return empty_; }
  /// Describes the other end, given a description of the subject if `forward`, else of the object.
  NodeSet image(const Extent& extent, const NodeSet& from, bool forward) const;

  NodeSet instances_of(std::string_view type) const;
  /// The kind that each instance of the class has, if there is one.
  std::optional<std::uint32_t> kind_of_instances(std::string_view type) const;
  /// Whether each object of rdf:type is an IRI.
  bool names_all_classes() const { return names_all_classes_; }
  /// Whether the profile says all that a store derives of a class's instances.
  bool knows_instances_of(std::string_view type) const;

  /// Between these sets and those of the facts.
  Kinds kinds_of(const NodeSet& nodes) const;
  NodeSet nodes_of(Kinds kinds) const;

 private:
  void add_links(std::string_view property, const PropertyUse& use);
  void add_instances(std::string_view type, NodeSet& nodes) const;
  std::optional<std::uint32_t> place_of(std::string_view type) const;

  Profile profile_;
  Hierarchy hierarchy_;
  bool infers_;
  bool names_all_classes_ = false;
  /// An axiom ties one of the properties that state axioms to another, so that anything may follow.
  bool extends_schema_language_ = false;
  std::unordered_map<std::string_view, Extent> extents_;
  Extent empty_, open_, any_;
  NodeSet resources_;
  std::vector<std::uint32_t> value_places_;
  /// One for each of `value_places_`.
  std::vector<Kinds> value_kinds_;
};

}  // namespace sparqlens::data
