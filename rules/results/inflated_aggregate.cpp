#include <fmt/core.h>

#include <algorithm>

#include "analyzer/algebra/walk.h"
#include "analyzer/text/characters.h"
#include "rules/support/context.h"
#include "rules/support/partition.h"
#include "rules/support/together.h"

namespace sparqlens::rules {
namespace {

/// Larger queries are made by programs, and each pair of variables costs a pass over the pattern.
constexpr std::size_t most_variables = 200;

bool sees_repeats(const Aggregate& aggregate) {
  using enum AggregateOp;
  return !aggregate.distinct && aggregate.argument &&
         (aggregate.op == count || aggregate.op == sum || aggregate.op == avg ||
          aggregate.op == group_concat);
}

std::vector<VarId> variables_of(const Expr& expression) {
  std::vector<VarId> variables;
  walk(expression, [&](const Expr& part) {
    if (part.op == Op::variable) variables.push_back(part.var);
  });
  return variables;
}

/// How the variables under one GROUP BY hang together once its keys are fixed.
class Branches {
 public:
  struct Variable {
    bool is_key = false;
    /// The triple patterns that link it to another variable.
    std::uint32_t links = 0;
    /// The last of them, or else any triple pattern that has it.
    Span pattern;
    bool is_object = false;
    /// A filter, a BIND, VALUES, a subquery or a name in the data has a say in its values.
    bool is_constrained = false;
    /// Another aggregate counts or lists its values, so the author expects several.
    bool has_many = false;
    bool is_aggregated = false;
  };

  Branches(const Context& context, const Group& group)
      : context_(context),
        parts_(context.query.variables.size()),
        variables_(context.query.variables.size()) {
    for (const GroupKey& key : group.keys) {
      for (const VarId var : variables_of(key.expression)) variables_[var].is_key = true;
    }
    for (const Aggregate& each : group.aggregates) {
      if (!each.argument) continue;
      for (const VarId var : variables_of(*each.argument)) {
        variables_[var].is_aggregated = true;
        variables_[var].has_many |=
            each.op == AggregateOp::count || each.op == AggregateOp::group_concat;
      }
    }
    add(*group.input);
  }

  const Variable& operator[](VarId var) const { return variables_[var]; }
  bool connects(VarId a, VarId b) { return parts_.root(a) == parts_.root(b); }

 private:
  void unite(const std::vector<VarId>& all) {
    std::optional<VarId> first;
    for (const VarId var : all) {
      if (variables_[var].is_key) continue;
      if (first) parts_.unite(*first, var);
      first = var;
    }
  }

  void constrain(const std::vector<VarId>& all) {
    unite(all);
    for (const VarId var : all) variables_[var].is_constrained = true;
  }

  void link(std::initializer_list<const Slot*> slots, Span span, bool is_computed) {
    std::vector<VarId> all;
    for (const Slot* slot : slots) {
      if (slot->is_variable()) all.push_back(slot->var);
    }
    const Slot& object = **std::rbegin(slots);
    if (is_computed || object.term.is_literal()) return constrain(all);
    unite(all);
    if (all.size() == 1 && variables_[all[0]].links == 0) variables_[all[0]].pattern = span;
    if (all.size() < 2) return;
    if (object.is_variable()) variables_[object.var].is_object = true;
    for (const VarId var : all) {
      ++variables_[var].links;
      variables_[var].pattern = span;
    }
  }

  std::vector<VarId> bound_in(const Pattern& pattern) const {
    std::vector<VarId> all;
    for (const Binder& binder : context_.scopes.binders_in(pattern)) all.push_back(binder.var);
    return all;
  }

  void add(const Pattern& pattern) {
    if (const auto* bgp = pattern.as<Bgp>()) {
      for (const TriplePattern& triple : bgp->triples) {
        link({&triple.subject, &triple.predicate, &triple.object}, triple.span, triple.magic);
      }
    } else if (const auto* path = pattern.as<Path>()) {
      link({&path->subject, &path->object}, pattern.span, false);
    } else if (const auto* minus = pattern.as<Minus>()) {
      add(*minus->left);
    } else if (pattern.as<Project>() != nullptr || pattern.as<Values>() != nullptr) {
      constrain(bound_in(pattern));
    } else {
      add_computations(pattern);
      for_each_operand(pattern, [&](const Pattern& operand) { add(operand); });
    }
  }

  void add_computations(const Pattern& pattern) {
    if (const auto* labels = pattern.as<Labels>()) {
      for (const LabelBinding& each : labels->bindings) derive(each.label.var, {each.entity.var});
    } else if (const auto* extend = pattern.as<Extend>()) {
      derive(extend->target.var, variables_of(extend->expression));
    } else {
      for_each_expression(pattern, [&](const Expr& test) { constrain(variables_of(test)); });
    }
  }

  void derive(VarId result, std::vector<VarId> inputs) {
    inputs.push_back(result);
    constrain(inputs);
  }

  const Context& context_;
  Partition parts_;
  std::vector<Variable> variables_;
};

std::string keyword_of(const Context& context, const Aggregate& aggregate) {
  return to_upper(first_word(context.source(aggregate.span)));
}

/// The variable itself, unless the label service binds it.
VarId entity_behind(const Scopes& scopes, VarId var) {
  for (const Read& read : scopes.reads()) {
    if (read.label != nullptr && read.label->var == var) return read.var;
  }
  return var;
}

/// A variable at the loose end of a pattern, whose values repeat each value of the aggregate's own.
std::optional<VarId> multiplier_of(const Context& context, const Group& group,
                                   const Aggregate& aggregate, Branches& branches) {
  const std::vector<VarId> own = variables_of(*aggregate.argument);
  const auto is_key = [&](VarId var) { return branches[var].is_key; };
  if (own.empty() || std::ranges::any_of(own, is_key)) return std::nullopt;
  for (VarId var = 0; var < context.query.variables.size(); ++var) {
    const Branches::Variable& other = branches[var];
    if (other.links > 1 || other.pattern.empty() || other.is_key || other.is_constrained) continue;
    if (!context.is_written(var)) continue;
    if (std::ranges::find(own, var) != own.end()) continue;
    const auto is_connected = [&](VarId each) { return branches.connects(each, var); };
    const bool is_spare = !other.is_aggregated && aggregate.op != AggregateOp::count &&
                          context.scopes.binders_of(var).size() == 1;
    // A branch of its own repeats all values of a group alike, which leaves their average as it is.
    const bool multiplies = std::ranges::any_of(own, is_connected)
                                ? other.is_object && (other.has_many || is_spare)
                                : aggregate.op != AggregateOp::avg;
    const VarId pair[] = {entity_behind(context.scopes, own.front()), var};
    if (multiplies && may_bind_together(*group.input, pair)) return var;
  }
  return std::nullopt;
}

/// Who counts a variable both with and without DISTINCT knows the difference.
bool has_distinct_twin(const Context& context, const Group& group, const Aggregate& aggregate) {
  return std::ranges::any_of(group.aggregates, [&](const Aggregate& other) {
    return other.distinct && other.op == aggregate.op && other.argument &&
           context.source(other.argument->span) == context.source(aggregate.argument->span);
  });
}

void check_multipliers(Context& context, const Group& group) {
  Branches branches(context, group);
  for (const Aggregate& aggregate : group.aggregates) {
    if (!sees_repeats(aggregate) || has_distinct_twin(context, group, aggregate)) continue;
    const std::optional<VarId> other = multiplier_of(context, group, aggregate, branches);
    if (!other) continue;
    const bool takes_distinct =
        aggregate.op == AggregateOp::count || aggregate.op == AggregateOp::group_concat;
    context
        .report(inflated_aggregate, aggregate.span,
                fmt::format("{} sees each value once for every {}", context.quote(aggregate.span),
                            context.name(*other)),
                takes_distinct ? fmt::format("write {}(DISTINCT ...), or aggregate in a subquery",
                                             keyword_of(context, aggregate))
                               : "aggregate in a subquery that leaves the other pattern out")
        .related.push_back({branches[*other].pattern, "each match of this repeats the rows"});
    return;
  }
}

/// The DISTINCT of the SELECT that a group belongs to; null if it has none.
const Pattern* distinct_above(const Scopes& scopes, const Pattern& group) {
  const Pattern* above = &group;
  while (above != nullptr && above->as<Project>() == nullptr) above = scopes.place(*above).parent;
  above = above != nullptr ? scopes.place(*above).parent : nullptr;
  return above != nullptr && above->as<Distinct>() != nullptr ? above : nullptr;
}

/// With keys, DISTINCT is a common habit. So the variable must be nothing but the value of
/// something that is no key, and the rows must not be grouped by its label.
bool may_repeat_under_keys(const Context& context, const Group& group, VarId var) {
  const auto is_key = [&](VarId each) {
    return std::ranges::count(group.keys, each, &GroupKey::result) > 0;
  };
  const auto stands_for_it = [&](const GroupKey& key) {
    return entity_behind(context.scopes, key.result) == var;
  };
  const std::span<const std::uint32_t> binders = context.scopes.binders_of(var, *group.input);
  if (binders.size() != 1 || std::ranges::any_of(group.keys, stands_for_it)) {
    return false;
  }
  const TriplePattern* triple = context.scopes.binders()[binders.front()].triple;
  if (triple == nullptr || !triple->object.is_variable() || triple->object.var != var) return false;
  const Slot& subject = triple->subject;
  return subject.is_variable() && context.is_written(subject.var) && !is_key(subject.var);
}

/// Whether a group may have several rows with one value of the variable.
bool may_repeat(const Context& context, const Group& group, VarId var) {
  if (!group.keys.empty()) return may_repeat_under_keys(context, group, var);
  const Pattern& pattern = *group.input;
  const auto differs = [&](const Binder& binder) {
    return binder.var != var && context.scopes.shows(binder, pattern) &&
           (binder.triple != nullptr || binder.pattern->as<Path>() != nullptr);
  };
  const auto is_union = [&](const Pattern* inner) {
    return inner->as<Union>() != nullptr && context.scopes.contains(pattern, *inner) &&
           context.scopes.place(*inner).walls == context.scopes.place(pattern).walls;
  };
  return std::ranges::any_of(context.scopes.binders_in(pattern), differs) ||
         std::ranges::any_of(context.scopes.patterns(), is_union);
}

bool check_distinct(Context& context, const Pattern& pattern, const Group& group) {
  const Pattern* distinct = distinct_above(context.scopes, pattern);
  if (distinct == nullptr) return false;
  for (const Aggregate& count : group.aggregates) {
    if (count.op != AggregateOp::count || !sees_repeats(count)) continue;
    const Expr& counted = *count.argument;
    if (counted.op != Op::variable || !may_repeat(context, group, counted.var)) continue;
    Diagnostic& finding =
        context.report(inflated_aggregate, count.span,
                       fmt::format("{} counts repeated values, whatever the DISTINCT outside it",
                                   context.quote(count.span)),
                       fmt::format("to count each value once, write `COUNT(DISTINCT {})`",
                                   context.source(counted.span)));
    finding.related.push_back({distinct->span, "this applies to the rows of the result"});
    const std::uint32_t at = counted.span.begin;
    if (trimmed(context.source({count.span.begin, at})).size() ==
        std::string_view("COUNT(").size()) {
      finding.fix = Fix{"Count distinct values", {{{at, at}, "DISTINCT "}}};
    }
    return true;
  }
  return false;
}

void check_inflated_aggregate(Context& context) {
  if (context.is_unsatisfiable() || context.query.variables.size() > most_variables) return;
  for (const Pattern* pattern : context.scopes.patterns()) {
    const auto* group = pattern->as<Group>();
    if (group == nullptr || std::ranges::none_of(group->aggregates, sees_repeats)) continue;
    if (context.scopes.place(*pattern).in_vendor_service) continue;
    if (!check_distinct(context, *pattern, *group)) check_multipliers(context, *group);
  }
}

}  // namespace

const Rule inflated_aggregate{
    .name = "inflated-aggregate",
    .severity = Severity::note,
    .summary = "An aggregate sees each value several times.",
    .explanation = R"(Aggregates work on rows. A second pattern on a key of the group pairs each of
its matches with each value, so COUNT and SUM are multiplied and GROUP_CONCAT repeats itself. The
same holds for a pattern whose matches another aggregate counts or lists, and beside SUM, AVG or
GROUP_CONCAT for one whose variable nothing reads. If that pattern never has
more than one match, all is well.

`SELECT DISTINCT (COUNT(?x) AS ?n)` is reported too: DISTINCT there applies to the rows of the
result, and not to what is counted.)",
    .firing = R"(SELECT ?author (COUNT(?book) AS ?books) (COUNT(DISTINCT ?prize) AS ?prizes) {
  ?book :author ?author . ?author :won ?prize
} GROUP BY ?author)",
    .quiet =
        R"(SELECT ?author (COUNT(DISTINCT ?book) AS ?books) (COUNT(DISTINCT ?prize) AS ?prizes) {
  ?book :author ?author . ?author :won ?prize
} GROUP BY ?author)",
    .check_query = check_inflated_aggregate,
    .needs_preset = true,
};

}  // namespace sparqlens::rules
