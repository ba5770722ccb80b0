#include <algorithm>
#include <map>
#include <utility>

#include "analyzer/data/link_order.h"
#include "analyzer/data/void/description.h"
#include "analyzer/rdf/vocabulary.h"

namespace sparqlens::data {

namespace {

/// Reads VoID as other tools write it. A class may have a partition in each of several graphs.
class ForeignVoid {
 public:
  using Part = VoidDescription::Part;
  using Tie = VoidDescription::Tie;

  explicit ForeignVoid(const VoidDescription& description) : in_(description) {}

  std::optional<Profile> read() && {
    bool is_void = false;
    for (const Part& part : in_.parts) {
      is_void = is_void || part.class_name != absent || part.property != absent ||
                part.link_predicate != absent;
      // Under a property, a class is that of objects; it is met from there.
      if (part.property == absent) partitions(part);
      profile_.triples = std::max(profile_.triples, part.triples);
    }
    if (!is_void) return std::nullopt;
    for (const Part& part : in_.parts) {
      if (part.link_predicate != absent) linkset(part);
    }
    for (const auto& [key, use] : uses_) add_links(key.first, key.second, use);
    for (const auto& [iri, triples] : within_classes_) {
      PropertyUse& use = profile_.properties[iri];
      use.triples = std::max(use.triples, triples);
    }
    put_links_in_order(profile_);
    return std::move(profile_);
  }

 private:
  static constexpr std::uint32_t absent = VoidDescription::absent;

  /// Of one property by one class. A file may tell of the same triples in both ways.
  struct Use {
    std::uint64_t triples = 0;
    std::map<NodeKind, std::uint64_t> by_partitions, by_linksets;
  };

  void partitions(const Part& whole) {
    bool lists_properties = false;
    in_.for_each_tie(whole, [&](Tie tie, const Part& part) {
      if (tie != Tie::by_property || part.property == absent) return;
      const std::string& property = in_.names[part.property];
      if (whole.class_name == absent) {
        profile_.properties[property].triples += part.triples;
        return;
      }
      lists_properties = true;
      Use& use = uses_[{in_.names[whole.class_name], property}];
      use.triples += part.triples;
      within_classes_[property] += part.triples;
      in_.for_each_tie(part, [&](Tie sort, const Part& objects) {
        if (const std::optional<NodeKind> kind = in_.kind_of(sort, objects))
          use.by_partitions[*kind] += objects.triples;
      });
    });
    if (!lists_properties) return;
    const std::string& iri = in_.names[whole.class_name];
    // Every instance has this property, though few files list it.
    Use& typed = uses_[{iri, std::string(vocabulary::rdf_type)}];
    typed.triples = std::max(typed.triples, profile_.classes[iri].instances += whole.entities);
  }

  void linkset(const Part& links) {
    const std::string& property = in_.names[links.link_predicate];
    profile_.properties.try_emplace(property);
    std::vector<std::uint32_t> subjects;
    std::vector<NodeKind> objects;
    in_.for_each_tie(links, [&](Tie tie, const Part& target) {
      if (target.class_name == absent) return;
      if (tie == Tie::subjects) subjects.push_back(target.class_name);
      if (tie == Tie::objects)
        objects.push_back({NodeKind::Sort::instance, in_.names[target.class_name]});
    });
    for (const std::uint32_t subject : subjects) {
      // Linksets alone leave out the properties whose values are literals.
      if (!profile_.classes.contains(in_.names[subject])) continue;
      Use& use = uses_[{in_.names[subject], property}];
      for (const NodeKind& object : objects) use.by_linksets[object] += links.triples;
    }
  }

  void add_links(const std::string& subject, const std::string& property, const Use& use) {
    std::map<NodeKind, std::uint64_t> objects = use.by_partitions;
    for (const auto& [kind, triples] : use.by_linksets)
      objects[kind] = std::max(objects[kind], triples);
    if (objects.empty()) objects[{NodeKind::Sort::classless}] = use.triples;
    const std::uint32_t from = index_of({NodeKind::Sort::instance, subject});
    for (const auto& [kind, triples] : objects)
      profile_.properties[property].links.push_back({from, index_of(kind), triples});
  }

  std::uint32_t index_of(NodeKind kind) {
    profile_.kinds.push_back(std::move(kind));
    return static_cast<std::uint32_t>(profile_.kinds.size() - 1);
  }

  const VoidDescription& in_;
  Profile profile_{.is_partial = true};
  /// By class and property.
  std::map<std::pair<std::string, std::string>, Use> uses_;
  std::map<std::string, std::uint64_t> within_classes_;
};

}  // namespace

std::optional<Profile> partial_profile(const VoidDescription& description) {
  return ForeignVoid(description).read();
}

}  // namespace sparqlens::data
