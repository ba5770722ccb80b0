#include "rules/support/scopes.h"

#include <algorithm>
#include <numeric>

#include "analyzer/algebra/walk.h"

namespace sparqlens::rules {
namespace {

template <class Item>
std::uint32_t count(const std::vector<Item>& items) {
  return static_cast<std::uint32_t>(items.size());
}

bool hides(const Pattern& pattern, const Pattern& operand) {
  if (const auto* minus = pattern.as<Minus>()) return minus->right.get() == &operand;
  return pattern.as<Group>() != nullptr || pattern.as<Project>() != nullptr;
}

bool is_lateral(const Pattern& pattern) {
  return pattern.as<Join>() != nullptr && pattern.as<Join>()->lateral;
}

}  // namespace

Scopes::Scopes(const Query& query, bool with_graphs) : places_(query.pattern_count) {
  patterns_.reserve(query.pattern_count);
  binders_.reserve(4 * query.variables.size());
  reads_.reserve(query.variables.size() + query.expression_count);
  visit(*query.root, {});
  const auto read = [&](const Slot& slot) {
    if (!slot.is_variable()) return;
    reads_.push_back({slot.var, slot.span, Read::Kind::construct_template, query.root.get()});
  };
  for (const TriplePattern& triple : query.construct_template) {
    for (const Slot* slot : {&triple.subject, &triple.predicate, &triple.object}) read(*slot);
  }
  for (const std::optional<Slot>& graph : query.template_graphs) {
    if (graph && with_graphs) read(*graph);
  }
  index_binders(query.variables.size());
}

void Scopes::visit(const Pattern& pattern, Place place) {
  place.first_pattern = count(patterns_);
  place.first_binder = count(binders_);
  places_[pattern.id] = place;
  patterns_.push_back(&pattern);

  const auto* left_join = pattern.as<LeftJoin>();
  const auto* graph = pattern.as<Graph>();
  for_each_operand(pattern, [&](const Pattern& operand) {
    Place inner = place;
    inner.parent = &pattern;
    if (hides(pattern, operand)) ++inner.walls;
    if (left_join != nullptr && left_join->right.get() == &operand) inner.optional = &pattern;
    if (is_lateral(pattern) && pattern.as<Join>()->operands.front().get() != &operand) {
      inner.tested = &pattern;
    }
    if (graph != nullptr && graph->service) inner.in_service = true;
    if (graph != nullptr && graph->vendor) inner.in_vendor_service = true;
    visit(operand, inner);
  });
  for_each_expression(pattern, [&](const Expr& root) { visit(root, nullptr, pattern); });
  add_own_places(pattern);

  places_[pattern.id].end_pattern = count(patterns_);
  places_[pattern.id].end_binder = count(binders_);
}

void Scopes::visit(const Expr& expression, const Expr* parent, const Pattern& holder) {
  if (expression.op == Op::variable) {
    reads_.push_back({expression.var, expression.span, Read::Kind::expression, &holder, parent});
  }
  for (const Expr& argument : expression.args) visit(argument, &expression, holder);
  if (expression.pattern) {
    Place inner = place(holder);
    inner.parent = inner.tested = &holder;
    ++inner.walls;
    visit(*expression.pattern, inner);
  }
}

void Scopes::add_own_places(const Pattern& pattern) {
  if (const auto* bgp = pattern.as<Bgp>()) {
    for (const TriplePattern& triple : bgp->triples) {
      for (const Slot* slot : {&triple.subject, &triple.predicate, &triple.object}) {
        if (slot->is_variable()) {
          binders_.push_back({slot->var, slot->span, &pattern, false, triple.magic, &triple});
        }
      }
    }
    return;
  }
  for_each_binder(pattern, [&](VarUse use) { binders_.push_back({use.var, use.span, &pattern}); });
  if (const auto* project = pattern.as<Project>()) {
    for (const VarUse& use : project->variables) {
      binders_.push_back({use.var, use.span, &pattern, true});
      if (!project->star) reads_.push_back({use.var, use.span, Read::Kind::projection, &pattern});
    }
  } else if (const auto* group = pattern.as<Group>()) {
    for (const auto& [key, result] : group->keys) {
      const bool plain = key.op == Op::variable && key.var == result;
      if (plain) binders_.push_back({result, key.span, &pattern, true});
    }
  } else if (const auto* labels = pattern.as<Labels>()) {
    for (const LabelBinding& binding : labels->bindings) {
      const VarUse& entity = binding.entity;
      reads_.push_back(
          {entity.var, entity.span, Read::Kind::label_entity, &pattern, nullptr, &binding.label});
    }
  }
}

void Scopes::index_binders(std::size_t variable_count) {
  variable_starts_.assign(variable_count + 1, 0);
  for (const Binder& binder : binders_) ++variable_starts_[binder.var];
  std::partial_sum(variable_starts_.begin(), variable_starts_.end(), variable_starts_.begin());
  by_variable_.resize(binders_.size());
  for (std::uint32_t index = count(binders_); index-- > 0;) {
    by_variable_[--variable_starts_[binders_[index].var]] = index;
  }
}

bool Scopes::contains(const Pattern& outer, const Pattern& inner) const {
  const std::uint32_t at = place(inner).first_pattern;
  return place(outer).first_pattern <= at && at < place(outer).end_pattern;
}

std::span<const std::uint32_t> Scopes::binders_of(VarId var) const {
  return {by_variable_.begin() + variable_starts_[var],
          by_variable_.begin() + variable_starts_[var + 1]};
}

std::span<const std::uint32_t> Scopes::binders_of(VarId var, const Pattern& pattern) const {
  const std::span<const std::uint32_t> all = binders_of(var);
  return {std::lower_bound(all.begin(), all.end(), place(pattern).first_binder),
          std::lower_bound(all.begin(), all.end(), place(pattern).end_binder)};
}

std::span<const Binder> Scopes::binders_in(const Pattern& pattern) const {
  return {binders_.begin() + place(pattern).first_binder,
          binders_.begin() + place(pattern).end_binder};
}

bool Scopes::binds(const Pattern& pattern, VarId var) const {
  const std::span<const std::uint32_t> inside = binders_of(var, pattern);
  // From the back, where SELECT and GROUP BY pass on what they hide.
  return std::any_of(inside.rbegin(), inside.rend(),
                     [&](std::uint32_t index) { return shows(binders_[index], pattern); });
}

bool Scopes::inherits(const Pattern& pattern, VarId var) const {
  const Pattern* tested = place(pattern).tested;
  return tested != nullptr && sees(*tested, var);
}

bool Scopes::sees(const Pattern& pattern, VarId var) const {
  if (is_lateral(pattern)) {
    return binds(*pattern.as<Join>()->operands.front(), var) || inherits(pattern, var);
  }
  bool seen = false;
  for_each_operand(pattern, [&](const Pattern& operand) { seen = seen || binds(operand, var); });
  return seen || inherits(pattern, var);
}

bool Scopes::sees(const Read& read, VarId var) const {
  return read.kind == Read::Kind::construct_template ? binds(*read.pattern, var)
                                                     : sees(*read.pattern, var);
}

}  // namespace sparqlens::rules
