#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "analyzer/rdf/quad.h"

namespace sparqlens::data {

/// One SHACL constraint on the values of a property.
struct Constraint {
  enum class Kind : std::uint8_t {
    datatype,
    node_kind,
    type,
    in,
    language_in,
    has_value,
    min_inclusive,
    min_exclusive,
    max_inclusive,
    max_exclusive,
    min_length,
    max_length,
    pattern,
    min_count,
    max_count,
  };

  Kind kind;
  std::string_view property;
  /// Its value, or the members of its list; of a pattern also the flags.
  std::vector<Term> values;
};

/// As SHACL names it, without the prefix.
std::string_view name_of(Constraint::Kind kind);

/// What must hold of a node.
struct Shape {
  std::vector<Constraint> constraints;
  /// For each closed shape among those that make it, the properties that it allows.
  std::vector<std::set<std::string_view>> closures;
  /// The classes that the node must not have.
  std::set<std::string_view> excluded;
};

/// The part of some SHACL files that bounds values and counts. All else in them is left out, which
/// only lets more data conform.
class Shapes {
 public:
  enum class Target : std::uint8_t { instances, subjects, objects, node };

  /// The pool of the quads must outlive it.
  explicit Shapes(std::span<const Quad> quads);

  bool empty() const { return shapes_.empty(); }
  /// For the instances of a class, either end of a property, or a node. Null if none targets them.
  const Shape* shape_of(Target target, std::string_view iri) const;

 private:
  std::map<std::pair<Target, std::string_view>, Shape> shapes_;
};

}  // namespace sparqlens::data
