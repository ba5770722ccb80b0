#include "rules/support/vocabularies/wikibase.h"

#include <algorithm>

#include "rules/support/vocabularies/well_known.h"

namespace sparqlens::rules::wikibase {
namespace {

constexpr std::string_view ontology = "http://wikiba.se/ontology#";

struct Family {
  /// What follows `properties` in its namespace.
  std::string_view folder;
  NodeKind subject, object;
  bool names_statement = false;
};

// A normalized value is a full value for a quantity, and an IRI for an external identifier.
constexpr Family families[] = {
    {"direct/", NodeKind::entity, NodeKind::value},
    {"", NodeKind::entity, NodeKind::statement, true},
    {"statement/", NodeKind::statement, NodeKind::value, true},
    {"qualifier/", NodeKind::statement, NodeKind::value},
    {"reference/", NodeKind::reference, NodeKind::value},
    {"statement/value/", NodeKind::statement, NodeKind::full_value, true},
    {"qualifier/value/", NodeKind::statement, NodeKind::full_value},
    {"reference/value/", NodeKind::reference, NodeKind::full_value},
    {"direct-normalized/", NodeKind::entity, NodeKind::any},
    {"statement/value-normalized/", NodeKind::statement, NodeKind::any, true},
    {"qualifier/value-normalized/", NodeKind::statement, NodeKind::any},
    {"reference/value-normalized/", NodeKind::reference, NodeKind::any},
};

Link link_in_ontology(std::string_view name) {
  if (name == "rank") return {NodeKind::statement};
  if (name == "sitelinks" || name == "statements" || name == "directClaim")
    return {NodeKind::entity};
  const bool is_part =
      name.starts_with("time") || name.starts_with("quantity") || name.starts_with("geo");
  return is_part ? Link{NodeKind::full_value} : Link{};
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

NodeKind node_of(Term constant) {
  if (constant.is_literal()) return NodeKind::value;
  if (!constant.is_iri()) return NodeKind::any;
  const std::string_view iri = constant.text();
  if (iri.starts_with(entities) && is_wikidata_id(iri.substr(entities.size())))
    return NodeKind::entity;
  return iri.starts_with(properties) && link_of(iri).subject != NodeKind::any ? NodeKind::predicate
                                                                              : NodeKind::any;
}

bool may_be_same(NodeKind a, NodeKind b) {
  if (a == b || a == NodeKind::any || b == NodeKind::any) return true;
  const NodeKind other = a == NodeKind::value ? b : a;
  return (a == NodeKind::value || b == NodeKind::value) &&
         (other == NodeKind::entity || other == NodeKind::predicate);
}

std::string_view name_of(NodeKind node) {
  switch (node) {
    case NodeKind::entity: return "an entity";
    case NodeKind::value: return "a simple value";
    case NodeKind::statement: return "a statement";
    case NodeKind::reference: return "a reference";
    case NodeKind::full_value: return "a value node";
    case NodeKind::predicate: return "a predicate";
    case NodeKind::any: break;
  }
  return "a node";
}

}  // namespace sparqlens::rules::wikibase
