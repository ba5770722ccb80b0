#include "rules/support/vocabularies/wikibase.h"

#include <algorithm>

#include "rules/support/vocabularies/well_known.h"

namespace sparqlens::rules::wikibase {
namespace {

constexpr std::string_view ontology = "http://wikiba.se/ontology#";

struct Family {
  /// What follows `properties` in its namespace.
  std::string_view folder;
  ModelNode subject, object;
  bool names_statement = false;
};

// A normalized value is a full value for a quantity, and an IRI for an external identifier.
constexpr Family families[] = {
    {"direct/", ModelNode::entity, ModelNode::value},
    {"", ModelNode::entity, ModelNode::statement, true},
    {"statement/", ModelNode::statement, ModelNode::value, true},
    {"qualifier/", ModelNode::statement, ModelNode::value},
    {"reference/", ModelNode::reference, ModelNode::value},
    {"statement/value/", ModelNode::statement, ModelNode::full_value, true},
    {"qualifier/value/", ModelNode::statement, ModelNode::full_value},
    {"reference/value/", ModelNode::reference, ModelNode::full_value},
    {"direct-normalized/", ModelNode::entity, ModelNode::any},
    {"statement/value-normalized/", ModelNode::statement, ModelNode::any, true},
    {"qualifier/value-normalized/", ModelNode::statement, ModelNode::any},
    {"reference/value-normalized/", ModelNode::reference, ModelNode::any},
};

ModelLink link_in_ontology(std::string_view name) {
  if (name == "rank") return {ModelNode::statement};
  if (name == "sitelinks" || name == "statements" || name == "directClaim")
    return {ModelNode::entity};
  const bool is_part =
      name.starts_with("time") || name.starts_with("quantity") || name.starts_with("geo");
  return is_part ? ModelLink{ModelNode::full_value} : ModelLink{};
}

}  // namespace

ModelLink link_of(std::string_view predicate) {
  if (predicate.starts_with(ontology)) return link_in_ontology(predicate.substr(ontology.size()));
  if (!predicate.starts_with(properties)) return {};
  predicate.remove_prefix(properties.size());
  const std::string_view id = predicate.substr(predicate.rfind('/') + 1);
  const auto* family = std::ranges::find(
      families, predicate.substr(0, predicate.size() - id.size()), &Family::folder);
  if (family == std::end(families) || !is_wikidata_id(id) || id[0] != 'P') return {};
  return {family->subject, family->object, family->names_statement ? id : ""};
}

ModelNode node_of(Term constant) {
  if (constant.is_literal()) return ModelNode::value;
  if (!constant.is_iri()) return ModelNode::any;
  const std::string_view iri = constant.text();
  if (iri.starts_with(entities) && is_wikidata_id(iri.substr(entities.size())))
    return ModelNode::entity;
  return iri.starts_with(properties) && link_of(iri).subject != ModelNode::any
             ? ModelNode::predicate
             : ModelNode::any;
}

bool may_be_same(ModelNode a, ModelNode b) {
  if (a == b || a == ModelNode::any || b == ModelNode::any) return true;
  const ModelNode other = a == ModelNode::value ? b : a;
  return (a == ModelNode::value || b == ModelNode::value) &&
         (other == ModelNode::entity || other == ModelNode::predicate);
}

std::string_view name_of(ModelNode node) {
  switch (node) {
    case ModelNode::entity: return "an entity";
    case ModelNode::value: return "a simple value";
    case ModelNode::statement: return "a statement";
    case ModelNode::reference: return "a reference";
    case ModelNode::full_value: return "a value node";
    case ModelNode::predicate: return "a predicate";
    case ModelNode::any: break;
  }
  return "a node";
}

}  // namespace sparqlens::rules::wikibase
