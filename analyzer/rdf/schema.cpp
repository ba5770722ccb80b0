#include "analyzer/rdf/schema.h"

#include <algorithm>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>

#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"

namespace sparqlens {

namespace {

constexpr std::string_view rdfs_namespace = "http://www.w3.org/2000/01/rdf-schema#";

/// Whether it is one of the terms of a namespace that are listed between spaces.
bool is_one_of(Term term, std::string_view space, std::string_view names) {
  return term.text().starts_with(space) &&
         contains(names, ' ' + std::string(term.text().substr(space.size())) + ' ');
}

bool is_known_datatype(Term term) {
  return term.text().starts_with(vocabulary::xsd) || is_one_of(term, rdfs_namespace, " Literal ") ||
         is_one_of(term, "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
                   " langString dirLangString PlainLiteral XMLLiteral HTML JSON ") ||
         is_one_of(term, "http://www.w3.org/2002/07/owl#", " real rational ") ||
         is_one_of(term, "http://www.opengis.net/ont/geosparql#",
                   " wktLiteral gmlLiteral geoJSONLiteral kmlLiteral ");
}

/// The datatypes that the statements declare, and the properties whose values they say are
/// literals.
std::unordered_set<Term> declared_literal(std::span<const Quad> statements) {
  std::unordered_set<Term> found;
  for (bool grows = true; std::exchange(grows, false);) {
    for (const Quad& one : statements) {
      const bool is_declared =
          one.predicate.text() == vocabulary::rdf_type &&
          (is_one_of(one.object, rdfs_namespace, " Datatype ") ||
           is_one_of(one.object, "http://www.w3.org/2002/07/owl#", " DatatypeProperty DataRange "));
      const bool is_derived = is_one_of(one.predicate, rdfs_namespace, " subClassOf ") &&
                              (is_known_datatype(one.object) || found.contains(one.object));
      if (is_declared || is_derived) grows |= found.insert(one.subject).second;
    }
  }
  return found;
}

}  // namespace

Schema::Schema(std::span<const Quad> statements, TermPool& terms)
    : type_(terms.iri(vocabulary::rdf_type)) {
  const std::unordered_set<Term> of_literals = declared_literal(statements);
  constexpr std::pair<std::string_view, Kind> names[] = {{"subClassOf", Kind::sub_class},
                                                         {"subPropertyOf", Kind::sub_property},
                                                         {"domain", Kind::domain},
                                                         {"range", Kind::range}};
  for (const Quad& statement : statements) {
    const std::string_view predicate = statement.predicate.text();
    for (const auto& [name, kind] : names) {
      if (!predicate.starts_with(rdfs_namespace) || predicate.substr(rdfs_namespace.size()) != name)
        continue;
      // A literal can be the subject of no triple, so its type is never stated.
      if (kind == Kind::range &&
          (is_known_datatype(statement.object) || of_literals.contains(statement.object) ||
           of_literals.contains(statement.subject)))
        continue;
      if (kind == Kind::sub_property && !statement.object.is_iri()) continue;
      axioms_[statement.subject].emplace_back(kind, statement.object);
    }
  }
}

std::vector<Schema::Consequence> Schema::consequences(Term predicate, Term object) const {
  if (empty()) return {};
  std::vector<Consequence> found{{false, predicate, {}}};
  const auto add = [&](const Consequence& next) {
    if (std::ranges::find(found, next) == found.end()) found.push_back(next);
  };
  const auto for_axioms_of = [&](Term term, auto visit) {
    const auto known = axioms_.find(term);
    if (known == axioms_.end()) return;
    for (const auto& [kind, target] : known->second) visit(kind, target);
  };
  for (std::size_t at = 0; at < found.size(); ++at) {
    const Consequence known = found[at];
    for_axioms_of(known.predicate, [&](Kind kind, Term target) {
      if (kind == Kind::sub_property) add({known.is_about_object, target, known.object});
      if (kind == Kind::domain) add({known.is_about_object, type_, target});
      if (kind == Kind::range && !known.object) add({true, type_, target});
    });
    if (known.predicate != type_) continue;
    for_axioms_of(known.object ? known.object : object, [&](Kind kind, Term target) {
      if (kind == Kind::sub_class) add({known.is_about_object, type_, target});
    });
  }
  found.erase(found.begin());
  return found;
}

bool Schema::implies(Term predicate, Term wider) const {
  return predicate == wider ||
         std::ranges::count(consequences(predicate, {}), Consequence{false, wider, {}}) != 0;
}

bool Schema::close(std::vector<Quad>& data) const {
  if (empty()) return true;
  std::unordered_set<Quad> known(data.begin(), data.end());
  for (std::size_t at = 0; at < data.size(); ++at) {
    const Quad quad = data[at];
    for (const auto& [is_about_object, predicate, object] :
         consequences(quad.predicate, quad.object)) {
      const Quad implied{is_about_object ? quad.object : quad.subject, predicate,
                         object ? object : quad.object, quad.graph};
      if (!implied.is_valid()) return false;
      if (known.insert(implied).second) data.push_back(implied);
    }
  }
  return true;
}

}  // namespace sparqlens
