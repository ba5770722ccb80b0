#include "analyzer/analysis/on_data/narrower.h"

#include <algorithm>

#include "analyzer/algebra/required.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/facts/kinds.h"
#include "analyzer/analysis/on_data/literal_tests.h"
#include "analyzer/rdf/vocabulary.h"

namespace sparqlens::analysis {
namespace {

using data::NodeSet;

template <class Visit>
void for_each_read(const Expr& condition, Visit visit) {
  walk(condition, [&](const Expr& part) {
    if (part.op == Op::variable) visit(part.var);
  });
}

/// What was known of it held only where it was bound already.
void make_bound(VarId var, Way& way) {
  if (way.row.always_bound(var)) return;
  way.row.set(var, kind::term);
  way.terms.erase(var);
}

bool has_term(const Step& step, std::set<std::string, std::less<>> data::GraphUse::*terms,
              std::string_view iri) {
  return !step.graphs || std::ranges::any_of(*step.graphs, [&](const data::GraphUse* graph) {
    return (graph->*terms).contains(iri);
  });
}

}  // namespace

Narrower::Narrower(const Query& query, Logic logic, const data::Linkage& linkage,
                   eval::Budget& budget)
    : query_(query),
      linkage_(linkage),
      budget_(budget),
      constants_(query.expression_count),
      kinds_(logic, query.dialect, &constants_) {
  walk_expressions(query, [&](const Expr& part) {
    if (part.op == Op::constant) constants_[part.id] = kinds_of_constant(query, part.term);
  });
}

std::optional<std::uint32_t> Narrower::key_of(const Slot& slot) const {
  if (slot.is_variable()) return slot.var;
  if (!is_known_iri(query_, slot.term)) return std::nullopt;
  return query_.variables.size() + slot.term.id();
}

NodeFacts Narrower::facts_of_constant(Term constant) const {
  return {nodes_like(query_, linkage_, constant)};
}

NodeFacts Narrower::facts_of(const Slot& slot, const Way& way) const {
  NodeFacts facts = slot.is_variable() ? NodeFacts{linkage_.nodes_of(way.row.kinds(slot.var))}
                                       : facts_of_constant(slot.term);
  if (const auto key = key_of(slot)) {
    if (const auto known = way.terms.find(*key); known != way.terms.end())
      facts.narrow(known->second);
  }
  return facts;
}

bool Narrower::keep(const Slot& slot, const NodeFacts& facts, Way& way) {
  const auto key = key_of(slot);
  if (!key) return facts.nodes.any();
  NodeFacts& known = way.terms.try_emplace(*key, NodeFacts{linkage_.everything()}).first->second;
  const NodeFacts before = known;
  if (!known.narrow(facts)) return false;
  if (known == before) return true;
  changed_.push_back(*key);
  if (slot.is_variable()) way.row.narrow(slot.var, linkage_.kinds_of(known.nodes));
  return !way.row.is_empty();
}

const data::Extent& Narrower::extent_of(Term property, const Step& step) const {
  if (!is_known_iri(query_, property)) {
    const auto is_empty = [](const data::GraphUse* graph) { return graph->triples == 0; };
    return step.graphs && !linkage_.infers() && std::ranges::all_of(*step.graphs, is_empty)
               ? linkage_.empty_extent()
               : linkage_.extent_of_any();
  }
  const data::Extent& extent = linkage_.extent_of(property.text());
  // Stores differ in the graph that they put a derived triple in.
  return extent.is_open || linkage_.infers() ||
                 has_term(step, &data::GraphUse::properties, property.text())
             ? extent
             : linkage_.empty_extent();
}

NodeSet Narrower::image(const data::Extent& extent, const NodeSet& from, bool forward) {
  budget_.spend(1 + from.num_blocks() / 8 + extent.links.size() / 32);
  return linkage_.image(extent, from, forward);
}

NodeSet Narrower::image(const Step& step, const PathExpr& path, const NodeSet& from, bool forward) {
  const auto by = [&](std::size_t part, const NodeSet& nodes) {
    return image(step, path.parts[part], nodes, forward);
  };
  NodeSet found = from;
  switch (path.op) {
    case PathOp::link:
    case PathOp::negated: return image(extent_of(path.iri, step), from, forward);
    case PathOp::inverse: return image(step, path.parts.front(), from, !forward);
    case PathOp::zero_or_one: return from | by(0, from);
    case PathOp::sequence:
      for (std::size_t i = 0; i < path.parts.size(); ++i)
        found = by(forward ? i : path.parts.size() - 1 - i, found);
      return found;
    case PathOp::alternative:
      found.reset();
      for (std::size_t i = 0; i < path.parts.size(); ++i) found |= by(i, from);
      return found;
    case PathOp::one_or_more: found = by(0, from); break;
    case PathOp::zero_or_more: break;
  }
  for (NodeSet next = by(0, found); !next.is_subset_of(found); next = by(0, found)) found |= next;
  return found;
}

NodeSet Narrower::image(const Step& step, const NodeSet& from, bool forward) {
  return step.path != nullptr ? image(step, *step.path, from, forward)
                              : image(extent_of(step.predicate->term, step), from, forward);
}

NodeSet Narrower::reach(const Step& step, const NodeFacts& from, bool forward) {
  NodeSet found = image(step, from.nodes, forward);
  if (step.path != nullptr && may_be_empty(*step.path)) return found;
  // A triple counts for each class of its end, so any one of them tells where it leads.
  for (const std::uint32_t type : from.classes)
    found &= image(step, NodeSet(linkage_.nothing()).set(type), forward);
  return found;
}

NodeFacts Narrower::instances_of(Term type, const Step& step) const {
  if (!linkage_.infers() && !has_term(step, &data::GraphUse::classes, type.text()))
    return {linkage_.nothing()};
  NodeFacts facts{linkage_.instances_of(type.text())};
  if (const auto own = linkage_.kind_of_instances(type.text())) facts.classes = {*own};
  return facts;
}

/// For `?class rdfs:subClassOf* :C`, the instances that `?class` can have.
std::optional<NodeSet> Narrower::instances_below(const Step& step) {
  const PathExpr* path = step.path;
  if (path != nullptr && path->op != PathOp::inverse && path->parts.size() == 1)
    path = path->parts.data();
  const Term property = path != nullptr ? path->iri : step.predicate->term;
  if (!property.is_iri() || property.text() != vocabulary::rdfs_sub_class_of ||
      !is_known_iri(query_, step.object->term) || linkage_.infers() ||
      !linkage_.names_all_classes())
    return std::nullopt;
  NodeSet nodes = linkage_.nothing();
  for (const std::string_view type : linkage_.hierarchy().subclasses(step.object->term.text())) {
    budget_.spend(8);
    nodes |= linkage_.instances_of(type);
  }
  return nodes;
}

bool Narrower::revise(const Step& step, Way& way) {
  if (step.condition != nullptr) return revise_condition(*step.condition, way);
  NodeFacts subject = facts_of(*step.subject, way);
  if (const Term type = class_of(query_, step))
    return subject.narrow(instances_of(type, step)) && keep(*step.subject, subject, way);
  NodeFacts object = facts_of(*step.object, way);
  const bool is_type = step.predicate != nullptr && step.predicate->term.is_iri() &&
                       step.predicate->term.text() == vocabulary::rdf_type;
  return (!is_type || !object.instances || subject.narrow({*object.instances})) &&
         object.narrow({reach(step, subject, true)}) &&
         subject.narrow({reach(step, object, false)}) && keep(*step.subject, subject, way) &&
         keep(*step.object, object, way);
}

bool Narrower::revise_condition(const Expr& condition, Way& way) {
  kinds_.restrict(condition, kind::true_value, way.row);
  bool holds = !way.row.is_empty();
  const std::optional<LanguageTest> test = language_test(query_, linkage_, condition);
  for_each_read(condition, [&](VarId var) {
    budget_.spend(4);
    if (!holds || !way.row.always_bound(var)) return;
    const Slot slot{{}, var};
    NodeFacts facts = facts_of(slot, way);
    holds = (!test || facts.narrow({test->nodes})) && keep(slot, facts, way);
  });
  return holds;
}

bool Narrower::propagate(Way& way) {
  while (!changed_.empty()) {
    const std::uint32_t key = changed_.back();
    std::erase(changed_, key);
    budget_.spend(1 + way.steps.size() / 4);
    for (const Step* step : way.steps) {
      bool has_it = false;
      if (step->condition != nullptr) {
        for_each_read(*step->condition, [&](VarId var) { has_it |= var == key; });
      } else {
        has_it = key_of(*step->subject) == key || key_of(*step->object) == key;
      }
      if (has_it && !revise(*step, way)) return false;
    }
  }
  return true;
}

bool Narrower::take(const Step& step, Way& way) {
  changed_.clear();
  bool lasts = true;
  if (step.condition != nullptr) {
    // A join may later bind what it found unbound.
    for_each_read(*step.condition, [&](VarId var) { lasts &= way.row.always_bound(var); });
  } else {
    for (const Slot* slot : {step.subject, step.predicate, step.object}) {
      if (slot != nullptr && slot->is_variable()) make_bound(slot->var, way);
    }
    const std::optional<NodeSet> below = instances_below(step);
    if (below && !keep(*step.subject, {linkage_.everything(), {}, below}, way)) return false;
  }
  way.steps.push_back(&step);
  const bool has_rows = revise(step, way) && propagate(way);
  if (!has_rows || !lasts) way.steps.pop_back();
  return has_rows;
}

bool Narrower::settle(Way& way) {
  changed_.clear();
  return !way.row.is_empty() &&
         std::ranges::all_of(way.steps, [&](const Step* step) { return revise(*step, way); }) &&
         propagate(way);
}

std::optional<Way> Narrower::replay(std::span<const Step* const> steps) {
  Way way;
  for (const Step* step : steps) {
    if (step->condition != nullptr)
      for_each_read(*step->condition, [&](VarId var) { make_bound(var, way); });
    if (!take(*step, way)) return std::nullopt;
  }
  return way;
}

}  // namespace sparqlens::analysis
