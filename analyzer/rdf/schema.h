#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "analyzer/rdf/quad.h"

namespace sparqlens {

/// What rdfs:subClassOf, rdfs:subPropertyOf, rdfs:domain and rdfs:range make a triple imply.
class Schema {
 public:
  /// An implied triple. Its subject is that of the premise, or else its object.
  struct Consequence {
    bool is_about_object = false;
    Term predicate;
    /// Empty for the object of the premise.
    Term object;

    bool operator==(const Consequence&) const = default;
  };

  Schema() = default;
  /// Other statements are passed over.
  Schema(std::span<const Quad> statements, TermPool& terms);

  bool empty() const { return axioms_.empty(); }
  /// All that follows, in any number of steps. `object` is empty where it is not known.
  std::vector<Consequence> consequences(Term predicate, Term object) const;
  bool implies(Term predicate, Term wider) const;
  /// Adds what the data implies, within each graph. False if that would make a literal a subject.
  bool close(std::vector<Quad>& data) const;

 private:
  enum class Kind : std::uint8_t { sub_class, sub_property, domain, range };

  Term type_;
  std::unordered_map<Term, std::vector<std::pair<Kind, Term>>> axioms_;
};

}  // namespace sparqlens
