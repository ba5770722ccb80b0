#include <fmt/core.h>

#include "analyzer/algebra/required.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/syntax/lower/patterns/patterns.h"

namespace sparqlens::syntax {

namespace {

using VarSet = tsl::robin_set<VarId>;

/// What the values of the left side can do to a pattern.
enum class Effect : std::uint8_t { none, selects_rows, changes_rows };

/// Whether, of the rows that agree with some values, it gives those that it would give anyway.
bool commutes_with_selection(const Pattern& pattern) {
  if (const auto* path = pattern.as<Path>()) return !may_be_empty(path->path);
  if (const auto* graph = pattern.as<Graph>()) return !graph->service;
  return pattern.as<Bgp>() != nullptr || pattern.as<Join>() != nullptr ||
         pattern.as<Union>() != nullptr || pattern.as<Filter>() != nullptr ||
         pattern.as<Extend>() != nullptr || pattern.as<Project>() != nullptr ||
         pattern.as<Distinct>() != nullptr || pattern.as<OrderBy>() != nullptr;
}

Effect effect_on(const Pattern& pattern, const VarSet& given) {
  Effect effect = Effect::none;
  for_each_binder(pattern, [&](VarUse use) {
    if (given.contains(use.var)) effect = Effect::selects_rows;
  });
  for_each_operand(pattern, [&](const Pattern& operand) {
    effect = std::max(effect, effect_on(operand, given));
  });
  for_each_expression(pattern, [&](const Expr& root) {
    walk(root, [&](const Expr& part) {
      // It is run anew for each row, and so are the calls that give a new value each time.
      if ((part.op == Op::variable && given.contains(part.var)) || about(part.op).is_fresh() ||
          (part.pattern && effect_on(*part.pattern, given) != Effect::none)) {
        effect = Effect::changes_rows;
      }
    });
  });
  const bool is_changed = effect == Effect::selects_rows && !commutes_with_selection(pattern);
  return is_changed || pattern.as<Labels>() != nullptr ? Effect::changes_rows : effect;
}

}  // namespace

PatternPtr lateral_join(Context& context, PatternPtr left, PatternPtr right, Span clause) {
  context.findings.spend(clause, context.query.pattern_count + context.query.variables.size());
  VarSet given;
  walk(*left, [&](const Pattern& part) {
    for_each_binder(part, [&](VarUse use) { given.insert(use.var); });
  });
  Join join{.lateral = effect_on(*right, given) == Effect::changes_rows};
  if (join.lateral) context.make_opaque(clause, "LATERAL", true);
  const Span span = cover(left->span, clause);
  join.operands.push_back(std::move(left));
  join.operands.push_back(std::move(right));
  return context.pattern(std::move(join), span);
}

void check_lateral_scope(Context& context, const Node& body, const InScope& before) {
  const auto check = [&](const Node* target) {
    if (target == nullptr || !target->is(Symbol::VAR) || !before.contains(target->name())) return;
    context.findings.error(
        target->span, fmt::format("LATERAL cannot set {}, which is bound before it", target->text),
        "bind a new variable, and compare the two with FILTER");
  };
  context.findings.spend(body.span, 1);
  for (const Node& part : body) {
    if (part.is(Symbol::Bind)) {
      check(&part.find(Symbol::Alias)->last_token());
    } else if (part.is(Symbol::Values)) {
      for (const Node& name : part) check(&name);
    } else if (part.is(Symbol::SubSelect)) {
      for (const Node& item : part.first()) {
        if (item.is(Symbol::SelectItem)) check(read_select_item(item).alias);
      }
    } else if (!part.is(Symbol::Filter) && !part.is(Symbol::Triples)) {
      check_lateral_scope(context, part, before);
    }
  }
}

}  // namespace sparqlens::syntax
