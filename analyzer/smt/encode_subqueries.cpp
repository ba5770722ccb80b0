// Grouping and the solution modifiers.

#include "analyzer/algebra/modifiers.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/smt/encoder.h"

namespace sparqlens::smt {

namespace {

/// Whether every solution keeps its multiplicity, or gains, as data grows.
bool only_gains(const Pattern& pattern) {
  bool gains = true;
  walk(pattern, [&](const Pattern& part) {
    gains = gains && !part.as<LeftJoin>() && !part.as<Minus>() && !part.as<Group>() &&
            !part.as<Slice>() && !(part.as<Distinct>() && part.as<Distinct>()->reduced);
  });
  walk_expressions(pattern, [&](const Expr& expression) { gains = gains && !expression.pattern; });
  return gains;
}

Symbol aggregate_symbol(const Aggregate& aggregate, World world) {
  return {.name = world == World::early ? "early-aggregate" : "aggregate",
          .index = aggregate.result,
          .sort = Sort::term,
          .role = Role::unknown,
          .kinds = aggregate.op == AggregateOp::count ? kind::integer : kind::any};
}

}  // namespace

Rows Encoder::rows_of(const Group& group, const Pattern& pattern, const Scope& scope,
                      const Bindings& given) {
  if (group.keys.empty()) {
    const auto fits = [this](const Bindings&, const Scope&) { return formulas_.truth(true); };
    const Existence& member =
        decide({.body = group.input.get(), .scope = scope, .fits = fits}, {}, false);
    Row row = group_row(group, {member.holds, member.witness}, scope);
    row.holds = formulas_.truth(true);
    return {row};
  }
  Bindings keys;
  for (const GroupKey& key : group.keys) {
    const Node term = given.find(key.result);
    if (term && key.expression.op == Op::variable) keys.set(key.expression.var, term);
  }
  Rows found = rows(*group.input, nested(scope, &pattern), keys);
  for (Row& row : found) row = group_row(group, row, scope);
  return found;
}

Row Encoder::group_row(const Group& group, const Row& member, const Scope& scope) {
  Bindings keys;
  for (const GroupKey& key : group.keys) {
    // A key may read the alias of an earlier one.
    keys.set(key.result, value(key.expression, scope, merged(member.bindings, keys)));
  }
  Row row{member.holds, keys};
  for (const Aggregate& aggregate : group.aggregates) {
    row.bindings.set(aggregate.result, aggregate_value(group, aggregate, member, keys, scope));
  }
  return row;
}

/// Any value, since a group may be infinite; but a count is an integer, however large. Data is
/// sought on which the group has one member.
Node Encoder::aggregate_value(const Group& group, const Aggregate& aggregate, const Row& member,
                              const Bindings& keys, const Scope& scope) {
  const Node result = open_term(aggregate_symbol(aggregate, scope.world), scope, keys);
  const Node zero = formulas_.constant(theory_.terms().integer(0));
  const Node argument =
      aggregate.argument ? value(*aggregate.argument, scope, merged(member.bindings, keys)) : zero;
  if (aggregate.op == AggregateOp::count) {
    const Node count = theory_.value(result);
    formulas_.define(result, at_most(formulas_.numeral(0), count));
    if (!scope.has_switches || !aggregate.argument) {
      formulas_.define(
          result, implies(member.holds & is_bound(argument), at_most(formulas_.numeral(1), count)));
    }
    if (scope.mirrors && only_gains(*group.input) &&
        (!aggregate.argument || aggregate.argument->op == Op::variable)) {
      const Node early = open_term(aggregate_symbol(aggregate, World::early), scope, keys);
      formulas_.define(result, at_most(theory_.value(early), count));
    }
  }
  Node replayed = value_of_one(aggregate, argument);
  if (!replayed) return result;
  if (!group.keys.empty()) return choose(formulas_.replayable(), replayed, result);

  Node of_nothing = formulas_.unbound();
  if (aggregate.op == AggregateOp::count || aggregate.op == AggregateOp::sum ||
      aggregate.op == AggregateOp::avg) {
    of_nothing = zero;
  } else if (aggregate.op == AggregateOp::group_concat) {
    of_nothing = formulas_.constant(theory_.terms().string(""));
  }
  return choose(member.holds, choose(formulas_.replayable(), replayed, result), of_nothing);
}

/// The aggregate of a group of one member; the empty Node if it is not known.
Node Encoder::value_of_one(const Aggregate& aggregate, Node argument) {
  const Node zero = formulas_.constant(theory_.terms().integer(0));
  const Node one = formulas_.constant(theory_.terms().integer(1));
  switch (aggregate.op) {
    case AggregateOp::count: return choose(is_bound(argument), one, zero);
    case AggregateOp::sum: return theory_.apply(Op::add, {zero, argument});
    case AggregateOp::avg: return theory_.apply(Op::divide, {argument, one});
    case AggregateOp::group_concat: return theory_.apply(Op::str, {argument});
    case AggregateOp::extension: return {};
    default: return argument;
  }
}

Rows Encoder::rows_of(const OrderBy& order, const Pattern& /*pattern*/, const Scope& scope,
                      const Bindings& given) {
  return rows(*order.input, scope, given);
}

Rows Encoder::rows_of(const Distinct& distinct, const Pattern& /*pattern*/, const Scope& scope,
                      const Bindings& given) {
  return rows(*distinct.input, scope, given);
}

Rows Encoder::rows_of(const Project& project, const Pattern& pattern, const Scope& scope,
                      const Bindings& given) {
  const auto projected = [&](const Bindings& bindings) {
    formulas_.spend(project.variables.size() / 4);
    Bindings kept;
    for (const VarUse& use : project.variables) {
      if (const Node term = bindings.find(use.var)) kept.set(use.var, term);
    }
    return kept;
  };
  Rows found = rows(*project.input, nested(scope, &pattern), projected(given));
  for (Row& row : found) row.bindings = projected(row.bindings);
  return found;
}

Rows Encoder::rows_of(const Slice& slice, const Pattern& pattern, const Scope& scope,
                      const Bindings& given) {
  Rows found = rows(*slice.input, scope, given);
  const bool is_outermost = &pattern == query_.root.get();
  const bool is_ordered = modifiers_of(pattern).order != nullptr;
  const bool skips = slice.offset > 0 && !is_outermost;
  const bool cuts = slice.limit && (is_ordered || !is_outermost);
  for (Row& row : found) {
    if (slice.limit == 0) {
      row.holds = row.holds & ~switch_for(pattern.span, scope);
    } else if (skips || cuts) {
      const Node early = open_truth("chosen-early", pattern.id, scope, row.bindings);
      const Node late = open_truth("chosen", pattern.id, scope, row.bindings);
      const Node chosen = scope.world == World::early ? early
                          : is_ordered || skips       ? late
                                                      : early | late;
      row.holds = row.holds & (formulas_.replayable() | chosen);
    }
  }
  return found;
}

}  // namespace sparqlens::smt
