#pragma once

#include <map>
#include <set>
#include <span>
#include <string_view>
#include <vector>

#include "analyzer/data/profile.h"
#include "analyzer/rdf/quad.h"

namespace sparqlens::data {

/// What follows from axioms. The names that it gives live as long as it, and those passed in, do.
class Hierarchy {
 public:
  using Names = std::set<std::string_view>;

  struct Directed {
    std::string_view property;
    bool is_inverse = false;

    auto operator<=>(const Directed&) const = default;
  };

  explicit Hierarchy(std::set<Axiom> axioms);
  Hierarchy(const Hierarchy&) = delete;
  Hierarchy& operator=(const Hierarchy&) = delete;

  /// These three include what they are given, and follow equivalences too.
  std::set<Directed> implied_by(std::string_view property) const;
  Names superclasses(std::string_view type) const { return closure(type, true); }
  Names subclasses(std::string_view type) const { return closure(type, false); }

  std::span<const std::string_view> objects(Axiom::Relation relation, std::string_view iri) const;
  std::span<const std::string_view> subjects(Axiom::Relation relation, std::string_view iri) const;
  bool mentions(std::string_view iri) const;

  /// The triples that a store derives from these, each in the graph of its premise.
  std::vector<Quad> consequences(std::span<const Quad> quads, TermPool& terms) const;

 private:
  using Edges =
      std::map<std::pair<std::string_view, Axiom::Relation>, std::vector<std::string_view>>;

  Names closure(std::string_view type, bool upwards) const;

  std::set<Axiom> axioms_;
  Edges forward_, backward_;
};

/// Whether it belongs to RDF, RDFS or OWL. Stores differ in what they derive about these terms.
bool is_of_the_schema_language(std::string_view iri);

}  // namespace sparqlens::data
