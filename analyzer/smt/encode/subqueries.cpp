// Grouping and the solution modifiers.

#include <algorithm>

#include "analyzer/algebra/modifiers.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/smt/encode/encoder.h"

namespace sparqlens::smt {

namespace {

/// Whether every solution keeps its multiplicity, or gains, as data grows.
bool only_gains(const Pattern& pattern) {
  bool gains = true;
  walk(pattern, [&](const Pattern& part) {
    gains = gains && !(part.as<Graph>() && part.as<Graph>()->silent) && !part.as<LeftJoin>() &&
            !part.as<Minus>() && !part.as<Group>() && !part.as<Slice>() &&
            !(part.as<Distinct>() && part.as<Distinct>()->reduced);
  });
  walk_expressions(pattern, [&](const Expr& expression) { gains = gains && !expression.pattern; });
  return gains;
}

bool is_key(const Group& group, const Slot& slot) {
  return !slot.is_variable() || std::ranges::any_of(group.keys, [&](const GroupKey& key) {
    return key.expression.op == Op::variable && key.expression.var == slot.var;
  });
}

/// Whether the keys name every triple that a solution matches, so that no two solutions share them.
bool is_fixed_by_keys(const Pattern& pattern, const Group& group) {
  if (const auto* bgp = pattern.as<Bgp>()) {
    return std::ranges::all_of(bgp->triples, [&](const TriplePattern& triple) {
      return !triple.magic && is_key(group, triple.subject) && is_key(group, triple.predicate) &&
             is_key(group, triple.object);
    });
  }
  if (const auto* minus = pattern.as<Minus>()) return is_fixed_by_keys(*minus->left, group);
  bool is_fixed = pattern.as<Join>() || pattern.as<Filter>() || pattern.as<Extend>();
  for_each_operand(pattern, [&](const Pattern& operand) {
    is_fixed = is_fixed && is_fixed_by_keys(operand, group);
  });
  return is_fixed;
}

Symbol aggregate_symbol(const Aggregate& aggregate, World world) {
  return {.name = world == World::early ? "early-aggregate" : "aggregate",
          .index = aggregate.result,
          .sort = Sort::term,
          .role = SymbolRole::unknown,
          .kinds = aggregate.op == AggregateOp::count ? kind::integer : kind::any};
}

}  // namespace

Rows Encoder::rows_of(const Group& group, const Pattern& pattern, const Scope& scope,
                      const Bindings& given) {
  if (group.keys.empty()) {
    const auto fits = [this](const Bindings&, const Scope&) { return formulas_.truth(true); };
    const Existence& member =
        decide({.body = group.input.get(), .scope = scope, .fits = fits}, {}, false);
    Row any{member.holds, member.witness};
    if (scope.mirrors && seeks_data_) {
      const Row kept = earlier_witness(member, member.scope);
      formulas_.define(member.holds, implies(kept.holds, member.holds));
      any.bindings = choose(kept.holds, kept.bindings, any.bindings);
    }
    return {{formulas_.truth(true), group_row(group, any, scope).bindings}};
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

Bindings Encoder::keys_of(const Group& group, const Row& member, const Scope& scope) {
  Bindings keys;
  for (const GroupKey& key : group.keys) {
    // A key may read the alias of an earlier one.
    keys.set(key.result, value(key.expression, scope, merged(member.bindings, keys)));
  }
  return keys;
}

Row Encoder::group_row(const Group& group, const Row& member, const Scope& scope) {
  const Bindings keys = keys_of(group, member, scope);
  const bool has_one_member = is_fixed_by_keys(*group.input, group);
  const Row second =
      has_one_member ? Row{formulas_.truth(false), {}} : second_member(group, member, keys, scope);
  Row row{member.holds, keys};
  Row replayed = row;
  for (const Aggregate& aggregate : group.aggregates) {
    const Node argument = argument_of(aggregate, merged(member.bindings, keys), scope);
    // A trial stands for every member, so what it cannot bind, none can.
    const bool counts_nothing = scope.trial != 0 && !argument->may_be(kind::term);
    const bool is_known = aggregate.op == AggregateOp::count && (has_one_member || counts_nothing);
    Node result =
        is_known ? aggregate_of_one(aggregate, argument)
                 : open_aggregate(group, aggregate, member.holds & is_bound(argument), keys, scope);
    if (seeks_data_ && aggregate.op != AggregateOp::extension) {
      replayed.bindings.set(aggregate.result,
                            replayed_aggregate(group, aggregate, argument, second, keys, scope));
      if (!is_known)
        result = choose(formulas_.replayable(), replayed.bindings.find(aggregate.result), result);
    }
    if (group.keys.empty() && aggregate.op != AggregateOp::extension) {
      result = choose(member.holds, result, aggregate_of_none(aggregate));
    }
    row.bindings.set(aggregate.result, result);
  }
  if (scope.trial != 0) tried_groups_.try_emplace({&group, scope.world}, std::move(replayed));
  return row;
}

Node Encoder::argument_of(const Aggregate& aggregate, const Bindings& member, const Scope& scope) {
  return aggregate.argument ? value(*aggregate.argument, scope, member) : theory_.integer(1);
}

/// Data is sought on which the group has one member or two, and then the aggregate is known.
Node Encoder::replayed_aggregate(const Group& group, const Aggregate& aggregate, Node argument,
                                 const Row& second, const Bindings& keys, const Scope& scope) {
  const Node of_one = aggregate_of_one(aggregate, argument);
  const auto tried = tried_groups_.find({&group, scope.world});
  if (scope.trial == 0 && tried != tried_groups_.end()) {
    const Row& other = tried->second;
    return choose(other.holds & are_identical(formulas_, keys, other.bindings),
                  other.bindings.find(aggregate.result), of_one);
  }
  if (second.holds->is_false()) return of_one;
  const Node other =
      argument_of(aggregate, merged(second.bindings, keys), nested(scope, &group, 4));
  return choose(second.holds, aggregate_of_two(aggregate, argument, other), of_one);
}

/// Another solution with the same keys, which the solver may put in the data or leave out.
Row Encoder::second_member(const Group& group, const Row& first, const Bindings& keys,
                           const Scope& scope) {
  const auto is_computed = [](const Aggregate& aggregate) {
    return aggregate.op != AggregateOp::sample && aggregate.op != AggregateOp::group_concat &&
           aggregate.op != AggregateOp::extension;
  };
  if (!seeks_data_ || scope.trial == 0 || std::ranges::none_of(group.aggregates, is_computed)) {
    return {formulas_.truth(false), {}};
  }
  const Scope own = nested(scope, &group, 3);
  Row second = std::move(rows(*group.input, own, {}).front());
  const Node is_wanted =
      scope.mirrors ? choice(own, &group, 0) | choice(own, &group, 1) : choice(own, &group, 0);
  second.holds = is_wanted & second.holds &
                 are_identical(formulas_, keys, keys_of(group, second, own)) &
                 ~are_identical(formulas_, first.bindings, second.bindings);
  return second;
}

/// Any value, since a group may be infinite; but a count is an integer, however large.
Node Encoder::open_aggregate(const Group& group, const Aggregate& aggregate, Node is_counted,
                             const Bindings& keys, const Scope& scope) {
  const Node result = open_term(aggregate_symbol(aggregate, scope.world), scope, keys);
  if (aggregate.op != AggregateOp::count) return result;
  const Node count = theory_.value(result);
  formulas_.define(result, at_most(formulas_.numeral(0), count));
  formulas_.define(result, implies(is_counted, at_most(formulas_.numeral(1), count)));
  if (scope.mirrors && only_gains(*group.input) &&
      (!aggregate.argument || aggregate.argument->op == Op::variable)) {
    const Node early = open_term(aggregate_symbol(aggregate, World::early), scope, keys);
    formulas_.define(result, at_most(theory_.value(early), count));
  }
  return result;
}

Node Encoder::aggregate_of_none(const Aggregate& aggregate) {
  switch (aggregate.op) {
    case AggregateOp::count:
    case AggregateOp::sum:
    case AggregateOp::avg: return theory_.integer(0);
    case AggregateOp::group_concat: {
      // With DISTINCT, Jena leaves it unbound.
      const Node fails =
          aggregate.distinct ? formulas_.call({.name = "joins-nothing"}) : formulas_.truth(false);
      return choose(fails, formulas_.unbound(), formulas_.constant(theory_.terms().string("")));
    }
    default: return formulas_.unbound();
  }
}

Node Encoder::aggregate_of_one(const Aggregate& aggregate, Node argument) {
  switch (aggregate.op) {
    case AggregateOp::count:
      return choose(is_bound(argument), theory_.integer(1), theory_.integer(0));
    case AggregateOp::sum: return theory_.apply(Op::add, {theory_.integer(0), argument});
    case AggregateOp::avg: return theory_.apply(Op::divide, {argument, theory_.integer(1)});
    case AggregateOp::group_concat: return theory_.apply(Op::str, {argument});
    default: return argument;
  }
}

Node Encoder::aggregate_of_two(const Aggregate& aggregate, Node first, Node second) {
  const Node unsure = formulas_.call({.name = "unsure",
                                      .index = aggregate.result,
                                      .sort = Sort::term,
                                      .role = SymbolRole::arbitrary},
                                     {first, second});
  const auto of_both = [&] {
    const Node sum = theory_.apply(Op::add, {first, second});
    const Truth rises = theory_.truth(theory_.apply(Op::less, {first, second}));
    const bool is_min = aggregate.op == AggregateOp::min;
    switch (aggregate.op) {
      case AggregateOp::count:
        return choose(is_bound(first) & is_bound(second), theory_.integer(2),
                      aggregate_of_one(aggregate, coalesce(first, second)));
      case AggregateOp::sum: return sum;
      case AggregateOp::avg: return theory_.apply(Op::divide, {sum, theory_.integer(2)});
      case AggregateOp::min:
      case AggregateOp::max:
        return choose(is_min ? rises.yes : rises.no, first,
                      choose(is_min ? rises.no : rises.yes, second, unsure));
      default: return unsure;
    }
  };
  const bool counts_rows = !aggregate.argument;
  const bool ignores_repeats =
      aggregate.op == AggregateOp::min || aggregate.op == AggregateOp::max ||
      aggregate.op == AggregateOp::sample || (aggregate.distinct && !counts_rows);
  return ignores_repeats
             ? choose(same(first, second), aggregate_of_one(aggregate, first), of_both())
             : of_both();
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
