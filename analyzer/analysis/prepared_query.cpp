#include "analyzer/analysis/prepared_query.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "analyzer/algebra/walk.h"
#include "analyzer/eval/functions/engine_functions.h"
#include "analyzer/rdf/literal.h"
#include "analyzer/rdf/vocabulary.h"

namespace sparqlens::analysis {

namespace {

constexpr std::uint64_t base_steps = 2'000'000;
constexpr std::uint64_t base_steps_per_try = 20'000;
/// A large query needs more steps for a single replay.
constexpr std::uint64_t steps_per_part = 40;
constexpr std::uint64_t bytes_per_part = 8;

std::vector<VarId> shown_variables(const Query& query, const Modifiers& top) {
  std::vector<VarId> shown;
  const auto show = [&](const Slot& slot) {
    if (slot.is_variable()) shown.push_back(slot.var);
  };
  if (query.form == Form::select) {
    for (const VarUse& use : top.project->as<Project>()->variables) shown.push_back(use.var);
  }
  for (const Slot& slot : query.described) show(slot);
  for (const TriplePattern& triple : query.construct_template) {
    show(triple.subject);
    show(triple.predicate);
    show(triple.object);
  }
  return shown;
}

void note_threshold(double number, std::size_t& largest) {
  constexpr double ceiling = 1e9;
  const auto threshold = static_cast<std::size_t>(std::fmin(std::abs(number), ceiling));
  largest = std::max(largest, threshold);
}

/// A guess, rather too large, at how far the numbers in an expression can move a threshold.
double rough_size(const Expr& expression) {
  double size = 1;
  walk(expression, [&](const Expr& part) {
    const double number = part.op == Op::constant ? approximate_number(part.term).value_or(0) : 0;
    size *= std::abs(number) + (&part == &expression && part.op == Op::constant ? 0 : 1);
  });
  return size;
}

/// Notes the numbers in filters that read an aggregate, directly or through BIND.
void note_thresholds(const Pattern& pattern, std::vector<bool>& counted, PreparedQuery& prepared) {
  for_each_operand(pattern, [&](const Pattern& part) { note_thresholds(part, counted, prepared); });
  for_each_expression(pattern, [&](const Expr& root) {
    bool reads_count = false;
    walk(root, [&](const Expr& part) {
      if (part.pattern) note_thresholds(*part.pattern, counted, prepared);
      reads_count |= part.op == Op::variable && counted[part.var];
    });
    if (!reads_count) return;
    if (const auto* extend = pattern.as<Extend>()) counted[extend->target.var] = true;
    walk(root, [&](const Expr& comparison) {
      if (!about(comparison.op).is_comparison()) return;
      double scale = 1;
      for (const Expr& side : comparison.args)
        scale *= side.op == Op::constant ? 1 : rough_size(side);
      for (const Expr& side : comparison.args) {
        note_threshold(scale * (side.op == Op::constant ? rough_size(side) : 1),
                       prepared.largest_compared);
      }
    });
  });
  if (const auto* group = pattern.as<Group>()) {
    for (const Aggregate& aggregate : group->aggregates) {
      counted[aggregate.result] =
          aggregate.op == AggregateOp::count || aggregate.op == AggregateOp::sum;
    }
  }
}

void survey(const Expr& expression, PreparedQuery& prepared) {
  const Op op = expression.op;
  prepared.mints |= about(op).is(Operator::minting);
  prepared.uses_now |= op == Op::now;
}

/// Gives the size of the pattern itself.
std::size_t survey(const Pattern& pattern, PreparedQuery& prepared) {
  if (const auto* bgp = pattern.as<Bgp>()) {
    prepared.has_magic |= std::ranges::any_of(bgp->triples, &TriplePattern::magic);
    return bgp->triples.size();
  }
  if (const auto* values = pattern.as<Values>()) return values->cells.size();
  if (const auto* graph = pattern.as<Graph>()) {
    prepared.has_service |= graph->service;
    prepared.has_magic |= graph->vendor;
    prepared.has_unread_labels |=
        graph->vendor && graph->name.term && graph->name.term.text() == vocabulary::label_service;
  } else if (const auto* labels = pattern.as<Labels>()) {
    prepared.has_labels |= !labels->bindings.empty();
  } else if (pattern.as<Group>() != nullptr) {
    prepared.counts = true;
  } else if (pattern.as<Slice>() != nullptr) {
    const bool set_aside = &pattern == prepared.top.slice && prepared.top.order == nullptr;
    prepared.counts |= !set_aside;
  }
  return 1;
}

std::vector<bool> contested_labels_of(const Query& query) {
  std::vector<bool> contested(query.variables.size());
  std::vector<const LabelBinding*> first(query.variables.size());
  walk(query, [&](const Pattern& pattern) {
    const auto* labels = pattern.as<Labels>();
    if (labels == nullptr) {
      for_each_binder(pattern, [&](VarUse use) { contested[use.var] = true; });
      return;
    }
    for (const LabelBinding& binding : labels->bindings) {
      const LabelBinding* other = std::exchange(first[binding.label.var], &binding);
      if (other != nullptr &&
          (other->entity.var != binding.entity.var || other->predicate != binding.predicate)) {
        contested[binding.label.var] = true;
      }
    }
  });
  return contested;
}

bool has_blank(const Query& query, const Slot& slot) {
  if (const TriplePattern* parts = query.triple_term(slot)) {
    return has_blank(query, parts->subject) || has_blank(query, parts->object);
  }
  bool found = false;
  for_each_leaf(slot.term, [&](Term leaf) { found = found || leaf.is_blank(); });
  return found;
}

Kinds kinds_at(const Slot& slot, const RowFacts& row) {
  return slot.is_variable() ? row.kinds(slot.var) : family_of(slot.term);
}

}  // namespace

bool is_unknown_function(const Expr& call) {
  return call.op == Op::extension && !call.term.text().starts_with(vocabulary::xsd) &&
         !eval::is_engine_function(call.term);
}

PreparedQuery::PreparedQuery(const Query& query, const Facts& facts, Logic logic,
                             std::uint32_t effort)
    : query(query),
      facts(facts),
      logic(logic),
      effort(effort),
      top(modifiers_of(*query.root)),
      loose_limit(top.order == nullptr && top.limit() != 0U ? top.limit() : std::nullopt),
      shown(shown_variables(query, top)) {
  for (const TriplePattern& triple : query.construct_template) {
    for (const Slot* slot : {&triple.subject, &triple.object}) {
      mints_in_template |= has_blank(query, *slot);
    }
  }
  mints = mints_in_template;
  std::uint64_t size = query.expression_count;
  walk(query, [&](const Pattern& pattern) { size += survey(pattern, *this); });
  walk_expressions(query, [&](const Expr& expression) {
    survey(expression, *this);
    if (expression.op == Op::constant) size += expression.term.text().size() / bytes_per_part;
  });
  if (has_labels) contested_labels = contested_labels_of(query);
  if (counts) {
    std::vector<bool> counted(query.variables.size());
    note_thresholds(*query.root, counted, *this);
  }
  steps_per_try = (base_steps_per_try + steps_per_part * size) * effort;
  steps = base_steps * effort + 4 * steps_per_try;
}

bool PreparedQuery::can_build(const TriplePattern& triple) const {
  return may_be(kinds_at(triple.subject, result()), subjects_in(query.version)) &&
         may_be(kinds_at(triple.predicate, result()), kind::iri) &&
         may_be(kinds_at(triple.object, result()), kind::term);
}

bool PreparedQuery::can_describe(const Slot& resource) const {
  return may_be(kinds_at(resource, result()), subjects_in(query.version)) &&
         (resource.term || !result().is_empty());
}

}  // namespace sparqlens::analysis
