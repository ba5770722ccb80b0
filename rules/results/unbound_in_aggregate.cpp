#include <fmt/core.h>

#include <algorithm>

#include "analyzer/algebra/mentions.h"
#include "analyzer/syntax/dialects/engines.h"
#include "analyzer/syntax/dialects/vendors.h"
#include "rules/support/context.h"

namespace sparqlens::rules {
namespace {

bool is_key(const Group& group, VarId var) {
  return std::ranges::any_of(group.keys, [&](const GroupKey& key) {
    return key.expression.op == Op::variable && key.expression.var == var;
  });
}

/// A key, or what BIND computes from keys alone.
bool is_same_in_group(const Scopes& scopes, const Group& group, VarId var) {
  const auto reads_only_keys = [&](std::uint32_t index) {
    const auto* bind = scopes.binders()[index].pattern->as<Extend>();
    if (bind == nullptr) return false;
    bool only_keys = true;
    walk(bind->expression, [&](const Expr& part) {
      only_keys &= part.op == Op::variable ? is_key(group, part.var) : !part.pattern;
    });
    return only_keys;
  };
  return is_key(group, var) ||
         std::ranges::any_of(scopes.binders_of(var, *group.input), reads_only_keys);
}

/// Whether it may match for some rows of a group and not for others.
bool splits_groups(const Scopes& scopes, const LeftJoin& optional, const Group& group) {
  bool depends_on_row = false, binds_key = false;
  const auto add = [&](VarId var) {
    if (scopes.binds(*optional.left, var)) {
      depends_on_row |= !is_same_in_group(scopes, group, var);
    } else {
      binds_key |= is_key(group, var) && scopes.binds(*optional.right, var);
    }
  };
  for_each_mention(*optional.right, add);
  for (const Expr& condition : optional.conditions) {
    walk(condition, [&](const Expr& part) {
      if (part.op == Op::variable) add(part.var);
    });
  }
  return depends_on_row && !binds_key;
}

/// An OPTIONAL that leaves the variable unbound in a part of a group; null if there is none, or if
/// anything else binds it too.
const Pattern* gap_in(const Scopes& scopes, const Group& group, VarId var) {
  const Pattern* gap = nullptr;
  for (const std::uint32_t index : scopes.binders_of(var, *group.input)) {
    const Binder& binder = scopes.binders()[index];
    if (!scopes.shows(binder, *group.input)) continue;
    const Pattern* clause = scopes.place(*binder.pattern).optional;
    if (clause == nullptr || !scopes.contains(*group.input, *clause)) return nullptr;
    for (; gap == nullptr && clause != nullptr && scopes.contains(*group.input, *clause);
         clause = scopes.place(*clause).optional) {
      if (splits_groups(scopes, *clause->as<LeftJoin>(), group)) gap = clause;
    }
  }
  return gap;
}

/// The variables without which the expression has no value.
void add_needed(const Expr& expression, std::vector<const Expr*>& reads) {
  if (expression.op == Op::variable) reads.push_back(&expression);
  if (!about(expression.op).is(Operator::strict)) return;
  for (const Expr& argument : expression.args) add_needed(argument, reads);
}

std::string remedy_for_gap(const Context& context, const Aggregate& aggregate) {
  const char* nothing = aggregate.op == AggregateOp::sum            ? "0"
                        : aggregate.op == AggregateOp::group_concat ? "\"\""
                                                                    : nullptr;
  if (nothing == nullptr) return "aggregate in a subquery in which the pattern is not optional";
  const std::string argument = context.quote(aggregate.argument->span);
  return fmt::format("give those rows a value, as in `COALESCE({}, {})`",
                     argument.substr(1, argument.size() - 2), nothing);
}

void check_gaps(Context& context, const Group& group, const Aggregate& aggregate) {
  std::vector<const Expr*> reads;
  add_needed(*aggregate.argument, reads);
  for (const Expr* read : reads) {
    if (!may_be(context.analysis.facts.of(*read), kind::unbound) || context.values(*read) == 0 ||
        is_key(group, read->var)) {
      continue;
    }
    const Pattern* gap = gap_in(context.scopes, group, read->var);
    if (gap == nullptr) continue;
    const std::string variable = context.name(read->var);
    context
        .report(unbound_in_aggregate, aggregate.span,
                fmt::format("on {}, one row without {} leaves its whole group without this value",
                            syntax::engine_of(context.query.dialect).name, variable),
                remedy_for_gap(context, aggregate))
        .related.push_back({gap->span, "this may leave " + variable + " unbound"});
    return;
  }
}

void check_unbound_in_aggregate(Context& context) {
  for (const Pattern* pattern : context.scopes.patterns()) {
    const auto* group = pattern->as<Group>();
    if (group == nullptr) continue;
    for (const Aggregate& aggregate : group->aggregates) {
      if (syntax::fails_on_unbound(context.query.dialect, aggregate.op) &&
          !context.scopes.is_in_service(*pattern)) {
        check_gaps(context, *group, aggregate);
      }
    }
  }
}

}  // namespace

const Rule unbound_in_aggregate{
    .name = "unbound-in-aggregate",
    .severity = Severity::note,
    .summary =
        "An aggregate reads what only an OPTIONAL binds, and this engine does not skip gaps.",
    .explanation = R"(By the standard, an unbound value is an error in SUM, AVG, MIN, MAX and
GROUP_CONCAT, so one row without it costs the whole group its result. Many engines skip such rows, and
a query that relies on it loses values when it moves.

The rule runs under `jena` and `oxigraph`, and but for MAX under `qlever`. It is quiet where the
OPTIONAL depends only on the keys of the group, or binds one, since all rows of a group then have the value or
none has.)",
    .firing = R"(SELECT ?shelf (SUM(?pages) AS ?total) {
  ?shelf :holds ?book OPTIONAL { ?book :pages ?pages }
} GROUP BY ?shelf)",
    .quiet = R"(SELECT ?shelf (SUM(COALESCE(?pages, 0)) AS ?total) {
  ?shelf :holds ?book OPTIONAL { ?book :pages ?pages }
} GROUP BY ?shelf)",
    .dialect = Dialect::qlever,
    .check_query = check_unbound_in_aggregate,
    .needs_preset = true,
    .edition = Edition::second,
};

}  // namespace sparqlens::rules
