#include "rules/support/wikibase.h"

#include <algorithm>

#include "rules/support/well_known.h"

namespace sparqlens::rules::wikibase {
namespace {

constexpr std::string_view ontology = "http://wikiba.se/ontology#";

struct Family {
  /// What follows `properties` in its namespace.
  std::string_view folder;
  Node subject, object;
  bool names_statement = false;
};

// A normalized value is a full value for a quantity, and an IRI for an external identifier.
constexpr Family families[] = {
    {"direct/", Node::entity, Node::value},
    {"", Node::entity, Node::statement, true},
    {"statement/", Node::statement, Node::value, true},
    {"qualifier/", Node::statement, Node::value},
    {"reference/", Node::reference, Node::value},
    {"statement/value/", Node::statement, Node::full_value, true},
    {"qualifier/value/", Node::statement, Node::full_value},
    {"reference/value/", Node::reference, Node::full_value},
    {"direct-normalized/", Node::entity, Node::any},
    {"statement/value-normalized/", Node::statement, Node::any, true},
    {"qualifier/value-normalized/", Node::statement, Node::any},
    {"reference/value-normalized/", Node::reference, Node::any},
};

Link link_in_ontology(std::string_view name) {
  if (name == "rank") return {Node::statement};
  if (name == "sitelinks" || name == "statements" || name == "directClaim") return {Node::entity};
  const bool is_part =
      name.starts_with("time") || name.starts_with("quantity") || name.starts_with("geo");
  return is_part ? Link{Node::full_value} : Link{};
}

}  // namespace

Link link_of(std::string_view predicate) {
  if (predicate.starts_with(ontology)) return link_in_ontology(predicate.substr(ontology.size()));
  if (!predicate.starts_with(properties)) return {};
  predicate.remove_prefix(properties.size());
  const std::string_view id = predicate.substr(predicate.rfind('/') + 1);
  const auto* family = std::ranges::find(
      families, predicate.substr(0, predicate.size() - id.size()), &Family::folder);
  if (family == std::end(families) || !is_wikidata_id(id) || id[0] != 'P') return {};
  return {family->subject, family->object, family->names_statement ? id : ""};
}

Node node_of(Term constant) {
  if (constant.is_literal()) return Node::value;
  if (!constant.is_iri()) return Node::any;
  const std::string_view iri = constant.text();
  if (iri.starts_with(entities) && is_wikidata_id(iri.substr(entities.size()))) return Node::entity;
  return iri.starts_with(properties) && link_of(iri).subject != Node::any ? Node::predicate
                                                                          : Node::any;
}

bool may_be_same(Node a, Node b) {
  if (a == b || a == Node::any || b == Node::any) return true;
  const Node other = a == Node::value ? b : a;
  return (a == Node::value || b == Node::value) &&
         (other == Node::entity || other == Node::predicate);
}

std::string_view name_of(Node node) {
  switch (node) {
    case Node::entity: return "an entity";
    case Node::value: return "a simple value";
    case Node::statement: return "a statement";
    case Node::reference: return "a reference";
    case Node::full_value: return "a value node";
    case Node::predicate: return "a predicate";
    case Node::any: break;
  }
  return "a node";
}

}  // namespace sparqlens::rules::wikibase
