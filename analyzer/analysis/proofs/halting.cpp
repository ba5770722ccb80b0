#include "analyzer/analysis/proofs/halting.h"

#include <algorithm>

#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/proofs/forbidden.h"
#include "analyzer/analysis/proofs/pins.h"
#include "analyzer/analysis/proofs/stable_values.h"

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

bool has_bounded_rows(const Subject& subject) {
  constexpr std::size_t most_variables = 64;
  return subject.query.form != Form::describe && subject.query.opaque.empty() &&
         !subject.mints_in_template && subject.shown.size() <= most_variables &&
         std::ranges::all_of(subject.shown, [&](VarId var) {
           return is_bounded(var, *subject.query.root, subject.facts);
         });
}

bool can_be_ruled_out(const Subject& subject) {
  return std::ranges::any_of(forbidden_bodies(subject), [&](const Pattern* body) {
    const auto* bgp = body->as<Bgp>();
    return bgp != nullptr && !subject.facts.rules_out(*body) &&
           std::ranges::none_of(bgp->triples, &TriplePattern::magic);
  });
}

}  // namespace sparqlens::analysis
