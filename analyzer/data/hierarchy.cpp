#include "analyzer/data/hierarchy.h"

#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "analyzer/rdf/vocabulary.h"

namespace sparqlens::data {

Hierarchy::Hierarchy(std::set<Axiom> axioms) : axioms_(std::move(axioms)) {
  for (const Axiom& axiom : axioms_) {
    forward_[{axiom.subject, axiom.relation}].emplace_back(axiom.object);
    backward_[{axiom.object, axiom.relation}].emplace_back(axiom.subject);
  }
}

std::span<const std::string_view> Hierarchy::objects(Axiom::Relation relation,
                                                     std::string_view iri) const {
  const auto found = forward_.find({iri, relation});
  return found != forward_.end() ? found->second : std::span<const std::string_view>();
}

std::span<const std::string_view> Hierarchy::subjects(Axiom::Relation relation,
                                                      std::string_view iri) const {
  const auto found = backward_.find({iri, relation});
  return found != backward_.end() ? found->second : std::span<const std::string_view>();
}

bool Hierarchy::mentions(std::string_view iri) const {
  const auto has = [&](const Edges& edges) {
    const auto first = edges.lower_bound({iri, Axiom::Relation{}});
    return first != edges.end() && first->first.first == iri;
  };
  return has(forward_) || has(backward_);
}

std::set<Hierarchy::Directed> Hierarchy::implied_by(std::string_view property) const {
  using enum Axiom::Relation;
  std::set<Directed> found{{property}};
  for (std::vector<Directed> open{{property}}; !open.empty();) {
    const Directed from = open.back();
    open.pop_back();
    const auto add = [&](std::span<const std::string_view> names, bool turns) {
      for (const std::string_view name : names) {
        const Directed next{name, from.is_inverse != turns};
        if (found.insert(next).second) open.push_back(next);
      }
    };
    add(objects(sub_property, from.property), false);
    for (const Axiom::Relation mutual : {equivalent_property, inverse}) {
      add(objects(mutual, from.property), mutual == inverse);
      add(subjects(mutual, from.property), mutual == inverse);
    }
  }
  return found;
}

Hierarchy::Names Hierarchy::closure(std::string_view type, bool upwards) const {
  using enum Axiom::Relation;
  Names found{type};
  for (std::vector<std::string_view> open{type}; !open.empty();) {
    const std::string_view from = open.back();
    open.pop_back();
    for (const auto names : {upwards ? objects(sub_class, from) : subjects(sub_class, from),
                             objects(equivalent_class, from), subjects(equivalent_class, from)}) {
      for (const std::string_view name : names) {
        if (found.insert(name).second) open.push_back(name);
      }
    }
  }
  return found;
}

std::vector<Quad> Hierarchy::consequences(std::span<const Quad> quads, TermPool& terms) const {
  const Term type = terms.iri(vocabulary::rdf_type);
  std::unordered_set<Quad> known(quads.begin(), quads.end());
  std::vector<Quad> derived;
  std::unordered_map<Term, std::set<Directed>> implied;
  const auto add = [&](const Quad& quad) {
    if (quad.is_valid() && known.insert(quad).second) derived.push_back(quad);
  };
  // A copy, since `derived` grows meanwhile.
  const auto follow = [&](const Quad quad) {
    const auto add_types = [&](Term node, const auto& names) {
      for (const std::string_view name : names) add({node, type, terms.iri(name), quad.graph});
    };
    const auto [wider, is_new] = implied.try_emplace(quad.predicate);
    if (is_new) wider->second = implied_by(quad.predicate.text());
    for (const auto& [property, is_inverse] : wider->second) {
      add({is_inverse ? quad.object : quad.subject, terms.iri(property),
           is_inverse ? quad.subject : quad.object, quad.graph});
    }
    add_types(quad.subject, objects(Axiom::Relation::domain, quad.predicate.text()));
    add_types(quad.object, objects(Axiom::Relation::range, quad.predicate.text()));
    if (quad.predicate != type || !quad.object.is_iri()) return;
    add_types(quad.subject, objects(Axiom::Relation::sub_class, quad.object.text()));
    add_types(quad.subject, objects(Axiom::Relation::equivalent_class, quad.object.text()));
    add_types(quad.subject, subjects(Axiom::Relation::equivalent_class, quad.object.text()));
  };
  for (const Quad& quad : quads) follow(quad);
  for (std::size_t done = 0; done != derived.size();) follow(derived[done++]);
  return derived;
}

bool is_of_the_schema_language(std::string_view iri) {
  return iri.starts_with(vocabulary::rdf) || iri.starts_with(vocabulary::rdfs) ||
         iri.starts_with(vocabulary::owl);
}

}  // namespace sparqlens::data
