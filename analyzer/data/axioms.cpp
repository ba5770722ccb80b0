#include "analyzer/data/axioms.h"

#include <utility>

#include "analyzer/rdf/vocabulary.h"

namespace sparqlens::data {

namespace {

using Relation = Axiom::Relation;

constexpr std::pair<Relation, std::string_view> axiom_predicates[] = {
    {Relation::sub_class, "http://www.w3.org/2000/01/rdf-schema#subClassOf"},
    {Relation::sub_property, "http://www.w3.org/2000/01/rdf-schema#subPropertyOf"},
    {Relation::domain, "http://www.w3.org/2000/01/rdf-schema#domain"},
    {Relation::range, "http://www.w3.org/2000/01/rdf-schema#range"},
    {Relation::inverse, "http://www.w3.org/2002/07/owl#inverseOf"},
    {Relation::equivalent_class, "http://www.w3.org/2002/07/owl#equivalentClass"},
    {Relation::equivalent_property, "http://www.w3.org/2002/07/owl#equivalentProperty"},
};

bool leads_to_superclass(Relation relation) {
  return relation == Relation::sub_class || relation == Relation::equivalent_class;
}

bool holds_both_ways(Relation relation) {
  return relation == Relation::inverse || relation == Relation::equivalent_class ||
         relation == Relation::equivalent_property;
}

}  // namespace

std::string_view predicate_of(Relation relation) {
  for (const auto& [each, predicate] : axiom_predicates) {
    if (each == relation) return predicate;
  }
  return {};
}

std::optional<Relation> relation_named(std::string_view predicate) {
  for (const auto& [relation, each] : axiom_predicates) {
    if (each == predicate) return relation;
  }
  return std::nullopt;
}

void AxiomCollector::add(Relation relation, const End& subject, const End& object) {
  if (!subject.is_blank && !object.is_blank) {
    axioms_.insert({relation, subject.name, object.name});
    return;
  }
  steps_[subject].push_back({relation, object});
  if (holds_both_ways(relation)) steps_[object].push_back({relation, subject});
}

void AxiomCollector::add_unnamed_class(const End& node) { unnamed_classes_.insert(node); }

const std::vector<AxiomCollector::Step>& AxiomCollector::steps_from(const End& node) const {
  static const std::vector<Step> none;
  const auto found = steps_.find(node);
  return found != steps_.end() ? found->second : none;
}

std::set<std::string> AxiomCollector::named_classes(const End& node) const {
  std::set<std::string> named;
  std::set<End> seen{node};
  for (std::vector waiting{&node}; !waiting.empty();) {
    const End& at = *waiting.back();
    waiting.pop_back();
    if (!at.is_blank) {
      named.insert(at.name);
      continue;
    }
    for (const Step& step : steps_from(at)) {
      if (leads_to_superclass(step.relation) && seen.insert(step.to).second)
        waiting.push_back(&step.to);
    }
  }
  return named;
}

void AxiomCollector::follow_property(const End& property) {
  // A node, and whether the property's triples are turned round there.
  using Reached = std::pair<End, bool>;
  std::set<Reached> seen;
  for (std::vector<Reached> waiting{{property, false}}; !waiting.empty();) {
    const auto [at, is_turned] = waiting.back();
    waiting.pop_back();
    for (const auto& [relation, to] : steps_from(at)) {
      if (leads_to_superclass(relation)) continue;
      const bool turns = is_turned != (relation == Relation::inverse);
      if (relation == Relation::domain || relation == Relation::range) {
        const bool is_domain = (relation == Relation::domain) != is_turned;
        for (const std::string& name : named_classes(to))
          axioms_.insert({is_domain ? Relation::domain : Relation::range, property.name, name});
      } else if (to.is_blank) {
        if (seen.insert({to, turns}).second) waiting.emplace_back(to, turns);
      } else if (turns || to != property) {
        axioms_.insert(
            {turns ? Relation::inverse : Relation::sub_property, property.name, to.name});
      }
    }
  }
}

std::set<Axiom> AxiomCollector::finish() && {
  for (const auto& [from, steps] : steps_) {
    if (from.is_blank) continue;
    follow_property(from);
    for (const Step& step : steps) {
      if (!leads_to_superclass(step.relation)) continue;
      for (const std::string& name : named_classes(step.to)) {
        if (name != from.name) axioms_.insert({Relation::sub_class, from.name, name});
      }
    }
  }
  for (const End& node : unnamed_classes_) {
    for (const std::string& name : named_classes(node))
      axioms_.insert({Relation::domain, std::string(vocabulary::rdf_type), name});
  }
  return std::move(axioms_);
}

}  // namespace sparqlens::data
