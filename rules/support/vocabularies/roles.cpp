#include "rules/support/vocabularies/roles.h"

#include "analyzer/algebra/walk.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"
#include "rules/support/vocabularies/well_known.h"

namespace sparqlens::rules {
namespace {

using Purpose = TermUse::Purpose;

void add_uses(const PathExpr& path, Span span, std::vector<TermUse>& uses) {
  if (path.iri) uses.push_back({path.iri, TermRole::property, Purpose::matched, span});
  for (const Term iri : path.excluded)
    uses.push_back({iri, TermRole::property, Purpose::excluded, span});
  for (const PathExpr& part : path.parts) add_uses(part, span, uses);
}

void add_uses(const TriplePattern& triple, Purpose purpose, std::vector<TermUse>& uses) {
  const Slot &predicate = triple.predicate, &object = triple.object;
  if (!predicate.term.is_iri() || triple.magic) return;
  uses.push_back({predicate.term, TermRole::property, purpose, predicate.span});
  if (object.term.is_iri() && predicate.term.text() == vocabulary::rdf_type)
    uses.push_back({object.term, TermRole::type, purpose, object.span});
}

/// Too large to list, but strict about the case of their names.
bool keeps_to_custom(std::string_view name_space) {
  return is_one_of(name_space, {"http://schema.org/", "https://schema.org/"});
}

/// Datatypes and values with a small initial.
bool is_neither(const KnownVocabulary& known, std::string_view name) {
  return known.prefix() == "xsd" ||
         (known.prefix() == "rdf" && is_one_of(name, {"nil", "langString", "dirLangString"})) ||
         (known.prefix() == "owl" && is_one_of(name, {"real", "rational"})) ||
         (known.prefix() == "sh" && name == "this");
}

}  // namespace

std::vector<TermUse> uses_of_terms(const Query& query) {
  std::vector<TermUse> uses;
  walk(query, [&](const Pattern& pattern) {
    if (const auto* path = pattern.as<Path>()) {
      add_uses(path->path, pattern.span, uses);
    } else if (const auto* bgp = pattern.as<Bgp>()) {
      for (const TriplePattern& triple : bgp->triples) add_uses(triple, Purpose::matched, uses);
    }
  });
  for (std::size_t i = 0; i < query.construct_template.size(); ++i) {
    add_uses(query.construct_template[i],
             i < query.deleted_count ? Purpose::deleted : Purpose::built, uses);
  }
  return uses;
}

TermRole customary_role(std::string_view local_name) {
  return !local_name.empty() && is_upper(local_name[0]) ? TermRole::type : TermRole::property;
}

std::optional<TermRole> known_role(std::string_view iri, const Vocabulary* own) {
  if (own != nullptr && own->defines(iri)) return own->role_of(iri);
  const std::string_view name_space = namespace_of(iri), name = iri.substr(name_space.size());
  if (name.empty() || !is_letter(name[0])) return std::nullopt;
  if (keeps_to_custom(name_space)) return customary_role(name);
  const KnownVocabulary* known = vocabulary_at(name_space);
  if (known == nullptr || known->terms.empty() || !known->has(name) || is_neither(*known, name))
    return std::nullopt;
  return customary_role(name);
}

}  // namespace sparqlens::rules
