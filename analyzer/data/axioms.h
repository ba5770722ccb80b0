#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/data/profile.h"

namespace sparqlens::data {

std::string_view predicate_of(Axiom::Relation relation);
std::optional<Axiom::Relation> relation_named(std::string_view predicate);

/// Gathers axioms, and cuts short the chains that pass through blank nodes. Where no axiom between
/// IRIs says just what a chain does, it gives one from which more follows:
/// - a subproperty of an unnamed inverse becomes an inverse;
/// - a superclass of an unnamed class that has instances becomes a domain of rdf:type.
class AxiomCollector {
 public:
  struct End {
    /// An IRI, or a label that no other blank node has.
    std::string name;
    bool is_blank = false;

    auto operator<=>(const End&) const = default;
  };

  void add(Axiom::Relation relation, const End& subject, const End& object);
  /// A blank node that is the object of rdf:type.
  void add_unnamed_class(const End& node);
  std::set<Axiom> finish() &&;

 private:
  struct Step {
    Axiom::Relation relation;
    End to;
  };

  const std::vector<Step>& steps_from(const End& node) const;
  /// Itself if it is an IRI, and else the nearest IRIs above it.
  std::set<std::string> named_classes(const End& node) const;
  void follow_property(const End& property);

  std::set<Axiom> axioms_;
  /// Only those with a blank node at an end.
  std::map<End, std::vector<Step>> steps_;
  std::set<End> unnamed_classes_;
};

}  // namespace sparqlens::data
