#include "analyzer/rdf/schema.h"

#include <algorithm>
#include <string_view>
#include <unordered_set>

#include "analyzer/rdf/vocabulary.h"

namespace sparqlens {

Schema::Schema(std::span<const Quad> statements, TermPool& terms)
    : type_(terms.iri(vocabulary::rdf_type)) {
  constexpr std::string_view rdfs = "http://www.w3.org/2000/01/rdf-schema#";
  constexpr std::pair<std::string_view, Kind> names[] = {{"subClassOf", Kind::sub_class},
                                                         {"subPropertyOf", Kind::sub_property},
                                                         {"domain", Kind::domain},
                                                         {"range", Kind::range}};
  for (const Quad& statement : statements) {
    const std::string_view predicate = statement.predicate.text();
    for (const auto& [name, kind] : names) {
      if (!predicate.starts_with(rdfs) || predicate.substr(rdfs.size()) != name) continue;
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
