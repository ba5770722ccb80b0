#include "analyzer/analysis/web/halting.h"

#include <algorithm>

#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/facts/pins.h"
#include "analyzer/analysis/facts/stable_values.h"
#include "analyzer/analysis/web/forbidden.h"

namespace sparqlens::analysis {

namespace {

bool is_bounded(VarId var, const Pattern& pattern, const Facts& facts) {
  const Kinds kinds = facts.of(pattern).kinds(var);
  if (kinds == kind::unbound || pattern.as<Values>() != nullptr) return true;
  if (const auto* filter = pattern.as<Filter>()) {
    const auto pins_it = [&](const Expr& condition) {
      return pins(condition, var, [](Term) { return true; });
    };
    if (std::ranges::any_of(filter->conditions, pins_it)) return true;
  }
  if (const auto* extend = pattern.as<Extend>(); extend != nullptr && extend->target.var == var) {
    return extend->expression.op == Op::constant && is_bounded(var, *extend->input, facts);
  }
  if (const auto* minus = pattern.as<Minus>()) return is_bounded(var, *minus->left, facts);
  bool in_all = !is_binder(pattern, var);
  bool in_a_needed_one = false;
  for_each_operand(pattern, [&](const Pattern& operand) {
    const bool bounded = is_bounded(var, operand, facts);
    in_all = in_all && bounded;
    in_a_needed_one |= bounded && facts.of(operand).always_bound(var);
  });
  return in_all || (in_a_needed_one && pattern.as<Join>() != nullptr);
}

}  // namespace

bool has_bounded_rows(const PreparedQuery& prepared) {
  constexpr std::size_t most_variables = 64;
  return prepared.query.form != Form::describe && !prepared.mints_in_template &&
         prepared.shown.size() <= most_variables &&
         std::ranges::all_of(prepared.shown, [&](VarId var) {
           return is_bounded(var, *prepared.query.root, prepared.facts);
         });
}

bool can_be_ruled_out(const PreparedQuery& prepared) {
  return std::ranges::any_of(forbidden_bodies(prepared), [&](const Pattern* body) {
    const auto* bgp = body->as<Bgp>();
    return bgp != nullptr && !prepared.facts.rules_out(*body) &&
           std::ranges::none_of(bgp->triples, &TriplePattern::magic);
  });
}

}  // namespace sparqlens::analysis
