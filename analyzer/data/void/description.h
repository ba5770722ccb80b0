#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "analyzer/data/profile.h"
#include "analyzer/data/text_numbers.h"
#include "analyzer/syntax/rdf/stream.h"

namespace sparqlens::data {

inline constexpr std::pair<std::string_view, std::string_view> void_namespaces[] = {
    {"void", "http://rdfs.org/ns/void#"},
    {"void-ext", "http://ldf.fi/void-ext#"},
    {"sd", "http://www.w3.org/ns/sparql-service-description#"},
    {"lens", "urn:sparqlens:profile:"},
};

/// The default graph of a profile that does not describe one.
GraphUse whole_as_graph(const Profile& profile);

/// What a file says in the terms of VoID, before any of it is interpreted.
class VoidDescription {
 public:
  static constexpr std::uint32_t absent = UINT32_MAX;

  /// How one part is tied to another.
  enum class Tie : std::uint8_t {
    by_class,
    by_property,
    by_datatype,
    by_language,
    classless,
    triple_terms,
    default_graph,
    named_graph,
    unlisted_graphs,
    graph,
    subjects,
    objects,
  };

  /// A dataset, a partition, a linkset or a graph. Its names are numbers in `names`.
  struct Part {
    std::uint32_t class_name = absent, property = absent, link_predicate = absent;
    /// Of a datatype, a language or a graph.
    std::uint32_t name = absent;
    std::uint32_t last_tie = absent;
    std::uint64_t triples = 0, entities = 0;
  };

  /// A dataset that has a version of our format.
  struct Versioned {
    std::uint32_t part;
    /// 0 if it is no number.
    std::uint64_t version;
    std::uint64_t line;
  };

  /// Throws FileError.
  explicit VoidDescription(const syntax::RdfStream& stream);

  /// Calls `visit` with each tie from the part, and the part that it leads to.
  template <class Visit>
  void for_each_tie(const Part& part, Visit&& visit) const {
    for (std::uint32_t at = part.last_tie; at != absent; at = ties_[at].before)
      visit(ties_[at].tie, parts[ties_[at].to]);
  }

  /// The kind of node that a partition is of, if it is of one.
  std::optional<NodeKind> kind_of(Tie tie, const Part& part) const;

  std::deque<Part> parts;
  TextNumbers names;
  std::vector<Versioned> versioned;
  std::set<Axiom> axioms;

 private:
  class Reading;

  struct Tied {
    Tie tie;
    std::uint32_t to, before;
  };

  std::deque<Tied> ties_;
};

/// Nothing if it has no partition and no linkset.
std::optional<Profile> partial_profile(const VoidDescription& description);

}  // namespace sparqlens::data
