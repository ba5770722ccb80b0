#include "rules/support/vocabularies/vocabulary.h"

#include <algorithm>

#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"

namespace sparqlens::rules {
namespace {

constexpr std::string_view owl_ontology = "http://www.w3.org/2002/07/owl#Ontology";
constexpr std::string_view preferred_namespace = "http://purl.org/vocab/vann/preferredNamespaceUri";
constexpr std::string_view owl_deprecated = "http://www.w3.org/2002/07/owl#deprecated";
/// How DeprecatedClass and DeprecatedProperty begin.
constexpr std::string_view owl_deprecated_kinds = "http://www.w3.org/2002/07/owl#Deprecated";
constexpr std::string_view term_status = "http://www.w3.org/2003/06/sw-vocab-status/ns#term_status";
constexpr std::string_view successor_properties[] = {
    "http://purl.org/dc/terms/isReplacedBy", "http://schema.org/supersededBy",
    "https://schema.org/supersededBy", "http://purl.obolibrary.org/obo/IAO_0100001",
    "http://www.geneontology.org/formats/oboInOwl#replacedBy"};

/// What the statement says that its subject is, if a class or a property.
std::optional<TermRole> defined_role(const Quad& quad) {
  if (!quad.subject.is_iri() || !quad.object.is_iri()) return std::nullopt;
  const std::string_view predicate = quad.predicate.text();
  const std::string_view type = predicate == vocabulary::rdf_type ? quad.object.text() : "";
  if (type.ends_with("Class") || predicate.ends_with("#subClassOf")) return TermRole::type;
  if (type.ends_with("Property") || predicate.ends_with("#subPropertyOf") ||
      predicate.ends_with("#domain") || predicate.ends_with("#range")) {
    return TermRole::property;
  }
  return std::nullopt;
}

}  // namespace

void Vocabulary::add(std::span<const Quad> file) {
  std::map<std::string_view, std::size_t> definitions;
  std::set<std::string_view> ontologies;
  for (const Quad& quad : file) {
    for (const Term term : {quad.subject, quad.predicate, quad.object}) {
      if (!term.is_iri()) continue;
      const std::string_view name_space = namespace_of(term.text());
      mentioned_[std::string(name_space)].emplace(term.text().substr(name_space.size()));
    }
    if (const std::optional<TermRole> role = defined_role(quad)) {
      ++definitions[namespace_of(quad.subject.text())];
      std::optional<TermRole>& known = roles_.emplace(quad.subject.text(), role).first->second;
      if (known != role) known.reset();
    }
    if (!quad.subject.is_iri() || !(quad.object.is_iri() || quad.object.is_literal())) continue;
    add_annotation(quad);
    if (quad.predicate.text() == preferred_namespace) {
      ontologies.insert(trimmed(quad.object.text(), "#/"));
    } else if (quad.predicate.text() == vocabulary::rdf_type &&
               quad.object.text() == owl_ontology) {
      ontologies.insert(trimmed(quad.subject.text(), "#/"));
    }
  }
  bool has_own = false;
  for (const auto& [name_space, count] : definitions) {
    if (!ontologies.contains(trimmed(name_space, "#/"))) continue;
    complete_.emplace(name_space);
    has_own = true;
  }
  if (has_own || definitions.empty()) return;
  const auto count_of = [](const auto& entry) { return entry.second; };
  complete_.emplace(std::ranges::max_element(definitions, {}, count_of)->first);
}

void Vocabulary::add_annotation(const Quad& quad) {
  const std::string_view predicate = quad.predicate.text(), object = quad.object.text();
  const std::string term(quad.subject.text());
  if ((predicate == owl_deprecated && (object == "true" || object == "1")) ||
      (predicate == vocabulary::rdf_type && object.starts_with(owl_deprecated_kinds)) ||
      (predicate == term_status && (object == "deprecated" || object == "archaic"))) {
    deprecated_.insert(term);
  } else if (quad.object.is_iri() && std::ranges::count(successor_properties, predicate) > 0) {
    successors_.emplace(term, object);
  } else if (predicate == vocabulary::rdfs_label && quad.object.is_literal() &&
             (quad.object.language() == "en" || !labels_.contains(term))) {
    labels_[term] = object;
  }
}

std::string_view Vocabulary::successor_of(std::string_view iri) const {
  const auto found = successors_.find(iri);
  return found != successors_.end() ? std::string_view(found->second) : "";
}

std::string_view Vocabulary::label_of(std::string_view iri) const {
  const auto found = labels_.find(iri);
  return found != labels_.end() ? std::string_view(found->second) : "";
}

const Vocabulary::Terms* Vocabulary::terms_in(std::string_view name_space) const {
  return complete_.contains(name_space) ? &mentioned_.find(name_space)->second : nullptr;
}

std::optional<TermRole> Vocabulary::role_of(std::string_view iri) const {
  const auto found = roles_.find(iri);
  return found != roles_.end() ? found->second : std::nullopt;
}

bool Vocabulary::mentions(std::string_view iri) const {
  const auto terms = mentioned_.find(namespace_of(iri));
  return terms != mentioned_.end() && terms->second.contains(iri.substr(terms->first.size()));
}

}  // namespace sparqlens::rules
