#pragma once

#include <cstdint>
#include <string_view>

#include "analyzer/rdf/term.h"

// The kinds of node in Wikidata's RDF, and which of them each predicate links.
namespace sparqlens::rules::wikibase {

inline constexpr std::string_view site = "http://www.wikidata.org/";
inline constexpr std::string_view entities = "http://www.wikidata.org/entity/";
inline constexpr std::string_view properties = "http://www.wikidata.org/prop/";
inline constexpr std::string_view no_values = "http://www.wikidata.org/prop/novalue/";
inline constexpr std::string_view derived_from = "http://www.w3.org/ns/prov#wasDerivedFrom";

inline constexpr std::string_view label = "http://www.w3.org/2000/01/rdf-schema#label";

enum class ModelNode : std::uint8_t {
  any,
  entity,
  /// An entity, another IRI or a literal.
  value,
  statement,
  reference,
  /// It has the parts of a date, a quantity or a coordinate.
  full_value,
  /// A property under one of the prefixes that make it a predicate.
  predicate,
};

struct ModelLink {
  ModelNode subject = ModelNode::any;
  ModelNode object = ModelNode::any;
  /// The property of the statement at either end, where the predicate tells it.
  std::string_view property;
};

ModelLink link_of(std::string_view predicate);
ModelNode node_of(Term constant);
bool may_be_same(ModelNode a, ModelNode b);
/// With its article.
std::string_view name_of(ModelNode node);

}  // namespace sparqlens::rules::wikibase
