#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace sparqlens::data {

/// What a profile tells apart among the subjects and objects of triples.
struct NodeKind {
  /// `classless` is an IRI or a blank node that has no class with an IRI. A string with a language
  /// tag is of its `language`, and every other literal of its `datatype`.
  enum class Sort : std::uint8_t { instance, classless, datatype, language, triple };

  Sort sort = Sort::classless;
  /// The IRI of the class or the datatype, or the tag in lower case; else empty.
  std::string name;

  auto operator<=>(const NodeKind&) const = default;
};

/// The triples of one property between two kinds of node, which are indexes into `Profile::kinds`.
/// A triple counts for each class of its subject together with each class of its object.
struct Link {
  std::uint32_t subject = 0, object = 0;
  std::uint64_t triples = 0;

  bool operator==(const Link&) const = default;
};

struct PropertyUse {
  std::uint64_t triples = 0;
  /// By subject and then object. The object of rdf:type is the class, taken as a node.
  std::vector<Link> links;

  bool operator==(const PropertyUse&) const = default;
};

struct ClassUse {
  std::uint64_t instances = 0;
  /// Each other class that one of its instances has, with how many do.
  std::map<std::string, std::uint64_t, std::less<>> shared;

  bool operator==(const ClassUse&) const = default;
};

/// The terms that the triples of one graph use as a predicate, and as the object of rdf:type.
struct GraphUse {
  std::uint64_t triples = 0;
  std::set<std::string, std::less<>> properties, classes;

  bool operator==(const GraphUse&) const = default;
};

/// A statement between two IRIs from which a store may infer. A chain of subclasses or
/// subproperties through blank nodes is cut short, so that all that follows for IRIs still does.
struct Axiom {
  enum class Relation : std::uint8_t {
    sub_class,
    sub_property,
    domain,
    range,
    inverse,
    equivalent_class,
    equivalent_property,
  };

  Relation relation = Relation::sub_class;
  std::string subject, object;

  auto operator<=>(const Axiom&) const = default;
};

/// A summary of data that holds none of its values. A node has the classes that any graph gives it.
struct Profile {
  std::uint64_t triples = 0;
  /// In rising order.
  std::vector<NodeKind> kinds;
  /// Both by IRI. A class is here if it has an instance.
  std::map<std::string, ClassUse, std::less<>> classes;
  std::map<std::string, PropertyUse, std::less<>> properties;
  GraphUse default_graph;
  std::map<std::string, GraphUse, std::less<>> named_graphs;
  /// Together, the graphs that a blank node names, and all named ones where there are too many.
  GraphUse unlisted_graphs;
  std::set<Axiom> axioms;
  /// It is VoID from elsewhere, which says no more than which properties the instances of its
  /// classes have. A link's object is then a hint, `classless` if the file names none.
  bool is_partial = false;

  bool operator==(const Profile&) const = default;
};

}  // namespace sparqlens::data
