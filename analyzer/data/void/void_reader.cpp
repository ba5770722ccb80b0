#include <fmt/core.h>

#include <unordered_map>
#include <utility>

#include "analyzer/data/link_order.h"
#include "analyzer/data/profiler.h"
#include "analyzer/data/void/description.h"
#include "analyzer/data/void/void.h"

namespace sparqlens::data {

namespace {

/// Reads what `to_void` writes. Since proofs rest on it, it refuses a file whose parts disagree.
class OwnVoid {
 public:
  using Part = VoidDescription::Part;
  using Tie = VoidDescription::Tie;

  OwnVoid(const VoidDescription& description, const std::string& file)
      : in_(description), file_(file), properties_(description.names.size()) {}

  Profile read(const Part& dataset) && {
    profile_.triples = dataset.triples;
    std::uint64_t triples = 0;
    in_.for_each_tie(dataset, [&](Tie tie, const Part& part) {
      if (tie != Tie::by_property) return;
      PropertyUse& use = profile_.properties[name(part.property)];
      properties_[part.property] = &use;
      triples += use.triples = part.triples;
    });
    require(triples == dataset.triples, "the triples of its properties do not add up");
    bool has_default_graph = false;
    in_.for_each_tie(dataset, [&](Tie tie, const Part& part) {
      if (tie == Tie::default_graph) {
        profile_.default_graph = graph(part);
        has_default_graph = true;
      } else if (tie == Tie::unlisted_graphs) {
        profile_.unlisted_graphs = graph(part);
      } else if (tie == Tie::named_graph) {
        GraphUse& use = profile_.named_graphs[name(part.name)];
        in_.for_each_tie(part, [&](Tie /*graph*/, const Part& named) { use = graph(named); });
      } else if (tie != Tie::by_property) {
        subjects(tie, part);
      }
    });
    if (!has_default_graph) profile_.default_graph = whole_as_graph(profile_);
    put_links_in_order(profile_);
    require_whole();
    return std::move(profile_);
  }

 private:
  void require(bool holds, std::string_view otherwise) const {
    if (holds) return;
    throw FileError(fmt::format("{}: this profile is damaged: {}; make it again with `sparqlens "
                                "profile`",
                                file_, otherwise),
                    file_);
  }

  void require_whole() const {
    for (const auto& [iri, use] : profile_.properties) {
      std::uint64_t triples = 0;
      for (const Link& link : use.links) triples += link.triples;
      require(triples >= use.triples, "a property has fewer links than triples");
    }
    for (const NodeKind& kind : profile_.kinds) {
      require(kind.sort != NodeKind::Sort::instance || profile_.classes.contains(kind.name),
              "a link leads to a class that is not described");
    }
    for (const auto& [iri, use] : profile_.classes) {
      for (const auto& [other, count] : use.shared)
        require(profile_.classes.contains(other), "instances have a class that is not described");
    }
  }

  const std::string& name(std::uint32_t number) const {
    require(number != VoidDescription::absent, "a partition does not say what it is of");
    return in_.names[number];
  }

  std::uint32_t kind(Tie tie, const Part& part) {
    const std::uint64_t key = std::uint64_t{tie == Tie::by_class ? part.class_name : part.name}
                                  << 8U |
                              static_cast<std::uint8_t>(tie);
    const auto [entry, is_new] = kinds_.try_emplace(key, profile_.kinds.size());
    if (is_new) {
      std::optional<NodeKind> found = in_.kind_of(tie, part);
      require(found.has_value(), "a partition does not say what it is of");
      profile_.kinds.push_back(std::move(found).value_or(NodeKind()));
    }
    return entry->second;
  }

  void subjects(Tie sort, const Part& nodes) {
    const std::uint32_t subject = kind(sort, nodes);
    ClassUse use{nodes.entities};
    in_.for_each_tie(nodes, [&](Tie tie, const Part& part) {
      if (tie == Tie::by_class) use.shared[name(part.class_name)] = part.entities;
      if (tie != Tie::by_property) return;
      require(part.property < properties_.size() && properties_[part.property] != nullptr,
              "a link is of a property that is not listed");
      in_.for_each_tie(part, [&](Tie object_sort, const Part& objects) {
        properties_[part.property]->links.push_back(
            {subject, kind(object_sort, objects), objects.triples});
      });
    });
    if (sort == Tie::by_class) profile_.classes[name(nodes.class_name)] = std::move(use);
  }

  GraphUse graph(const Part& described) const {
    GraphUse use{described.triples};
    in_.for_each_tie(described, [&](Tie tie, const Part& part) {
      if (tie == Tie::by_property) use.properties.insert(name(part.property));
      if (tie == Tie::by_class) use.classes.insert(name(part.class_name));
    });
    return use;
  }

  const VoidDescription& in_;
  const std::string& file_;
  Profile profile_;
  /// By the number of a name.
  std::vector<PropertyUse*> properties_;
  std::unordered_map<std::uint64_t, std::uint32_t> kinds_;
};

}  // namespace

Profile read_void(const syntax::RdfStream& stream) {
  VoidDescription description(stream);
  if (description.versioned.empty()) {
    if (std::optional<Profile> partial = partial_profile(description)) return std::move(*partial);
    throw FileError(stream.name +
                        ": this is no profile, since it has no partitions of VoID; `sparqlens "
                        "profile` makes one from data",
                    stream.name);
  }
  std::vector<Profile> profiles;
  for (const auto& [part, version, line] : description.versioned) {
    if (version == 0 || version > profile_format) {
      const std::string cause =
          version == 0 ? "the version of this profile's format is no positive number"
                       : fmt::format(
                             "this profile is of format {}, and this sparqlens reads up to "
                             "{}; upgrade it, or make the profile again",
                             version, profile_format);
      throw syntax::fault_in_file(stream.name, {{.line = line}, cause});
    }
    profiles.push_back(OwnVoid(description, stream.name).read(description.parts[part]));
  }
  Profile profile = profiles.size() == 1 ? std::move(profiles.front()) : merged(profiles);
  profile.axioms = std::move(description.axioms);
  return profile;
}

}  // namespace sparqlens::data
