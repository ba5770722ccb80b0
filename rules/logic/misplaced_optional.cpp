#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "analyzer/algebra/walk.h"
#include "rules/support/context.h"

namespace sparqlens::rules {
namespace {

/// The outermost OPTIONAL within the pattern that holds the binder; null if there is none.
const Pattern* optional_around(const Scopes& scopes, const Binder& binder, const Pattern& pattern) {
  const Pattern* outermost = nullptr;
  const Pattern* clause = scopes.place(*binder.pattern).optional;
  for (; clause != scopes.place(pattern).optional; clause = scopes.place(*clause).optional) {
    outermost = clause;
  }
  return outermost;
}

/// The first place that binds the variable before the operand, if all such places are optional.
const Binder* only_optional_before(const Context& context, VarId var, const Pattern& join,
                                   const Pattern& operand) {
  const Scopes& scopes = context.scopes;
  const Binder* first = nullptr;
  for (const std::uint32_t index : scopes.binders_of(var, join)) {
    if (index >= scopes.place(operand).first_binder) break;
    const Binder& binder = scopes.binders()[index];
    if (!scopes.shows(binder, join)) continue;
    if (binder.magic || optional_around(scopes, binder, join) == nullptr) return nullptr;
    if (first == nullptr) first = &binder;
  }
  return first;
}

/// Whether a filter such as BOUND(?x) has made the variable certain before the join.
bool is_certain_before(const Context& context, const Binder& optional, const Pattern& join) {
  const Pattern* operand = optional.pattern;
  while (context.scopes.place(*operand).parent != &join) {
    operand = context.scopes.place(*operand).parent;
  }
  const analysis::RowFacts& rows = context.analysis.facts.of(*operand);
  return rows.is_empty() || rows.always_bound(optional.var);
}

/// Whether a filter around the join needs a variable that only the clause binds, and so keeps only
/// the rows in which it has matched.
bool is_made_mandatory(const Context& context, const Pattern& clause, const Pattern& join) {
  const Scopes& scopes = context.scopes;
  const Pattern* filter = scopes.place(join).parent;
  while (filter != nullptr && filter->as<Filter>() == nullptr)
    filter = scopes.place(*filter).parent;
  if (filter == nullptr) return false;
  const Pattern& body = *clause.as<LeftJoin>()->right;
  return std::ranges::any_of(scopes.binders_in(body), [&](const Binder& binder) {
    const analysis::RowFacts& rows = context.analysis.facts.of(*filter);
    return !rows.is_empty() && rows.always_bound(binder.var) &&
           scopes.binders_of(binder.var, *filter).size() ==
               scopes.binders_of(binder.var, body).size();
  });
}

bool comes_first(const Pattern& clause) {
  const auto* left = clause.as<LeftJoin>()->left->as<Bgp>();
  return left != nullptr && left->triples.empty();
}

void report(Context& context, const Pattern& clause, const Binder& optional, const Binder& later) {
  const std::string variable = context.name(later.var);
  Diagnostic& finding = context.report(
      misplaced_optional, later.span,
      fmt::format("this pattern joins on {}, which only an earlier OPTIONAL binds", variable),
      comes_first(clause)
          ? "an OPTIONAL that comes first is mandatory as soon as it matches anything; move it "
            "below this pattern"
          : fmt::format("where the OPTIONAL finds nothing, {} is free and this pattern matches "
                        "all the data; move it into the OPTIONAL or above it",
                        variable));
  if (!comes_first(clause) && later.pattern->as<Values>() != nullptr) {
    finding.help = fmt::format(
        "where the OPTIONAL finds nothing, VALUES fills in {} as if it had; move the VALUES into "
        "the OPTIONAL",
        variable);
  }
  finding.related.push_back({optional.span, variable + " is bound here, inside OPTIONAL"});
}

void check_operand(Context& context, const Pattern& join, const Pattern& operand,
                   std::set<const Pattern*>& reported) {
  const Scopes& scopes = context.scopes;
  for (const Binder& later : scopes.binders_in(operand)) {
    if (later.magic || !scopes.shows(later, operand) || !context.is_written(later.var)) continue;
    if (optional_around(scopes, later, operand) != nullptr) continue;
    const Binder* optional = only_optional_before(context, later.var, join, operand);
    if (optional == nullptr || scopes.inherits(join, later.var)) continue;
    if (!context.analysis.facts.of(operand).always_bound(later.var)) continue;
    if (is_certain_before(context, *optional, join)) continue;
    const Pattern* clause = optional_around(scopes, *optional, join);
    if (!reported.insert(clause).second || is_made_mandatory(context, *clause, join)) continue;
    report(context, *clause, *optional, later);
  }
}

/// Adds the OPTIONALs that have nothing but other OPTIONALs before them in their braces.
void find_lone_clauses(const Pattern& pattern, std::vector<const Pattern*>& clauses) {
  if (pattern.as<LeftJoin>() != nullptr) {
    const Pattern* first = &pattern;
    while (!comes_first(*first) && first->as<LeftJoin>()->left->as<LeftJoin>() != nullptr) {
      first = first->as<LeftJoin>()->left.get();
    }
    if (comes_first(*first)) clauses.push_back(first);
    return;
  }
  // Engines pass their rows into a SERVICE, and there the OPTIONAL does what it seems to.
  const auto* graph = pattern.as<Graph>();
  if ((graph != nullptr && !graph->service) || pattern.as<Union>() != nullptr ||
      pattern.as<Filter>() != nullptr || pattern.as<Extend>() != nullptr) {
    for_each_operand(pattern, [&](const Pattern& inner) { find_lone_clauses(inner, clauses); });
  }
}

/// A mandatory place before the operand that binds a variable of the clause.
const Binder* joined_before(const Context& context, const Pattern& clause, const Pattern& join,
                            const Pattern& operand) {
  const Scopes& scopes = context.scopes;
  for (const Binder& inner : scopes.binders_in(clause)) {
    if (inner.magic || !scopes.shows(inner, clause) || scopes.inherits(join, inner.var)) continue;
    for (const std::uint32_t index : scopes.binders_of(inner.var, join)) {
      if (index >= scopes.place(operand).first_binder) break;
      const Binder& outer = scopes.binders()[index];
      if (!outer.magic && scopes.shows(outer, join) && !optional_around(scopes, outer, join)) {
        return &outer;
      }
    }
  }
  return nullptr;
}

void check_lone_clauses(Context& context, const Pattern& join, const Pattern& operand,
                        std::set<const Pattern*>& reported) {
  std::vector<const Pattern*> clauses;
  find_lone_clauses(operand, clauses);
  for (const Pattern* clause : clauses) {
    const Binder* outer = joined_before(context, *clause, join, operand);
    if (outer == nullptr || !reported.insert(clause).second) continue;
    if (is_made_mandatory(context, *clause, join)) continue;
    context
        .report(misplaced_optional, clause->span,
                "nothing stands before this OPTIONAL in its braces, so it is mandatory as soon as "
                "it matches anything",
                operand.as<Graph>() != nullptr
                    ? "put the OPTIONAL around the GRAPH: `OPTIONAL { GRAPH ... { ... } }`"
                    : "remove the braces around it, or move the pattern that it extends into them")
        .related.push_back({outer->span, fmt::format("rows of {} without a match are dropped",
                                                     context.name(outer->var))});
  }
}

void check_misplaced_optional(Context& context) {
  std::set<const Pattern*> reported;
  for (const Pattern* pattern : context.scopes.patterns()) {
    const auto* join = pattern->as<Join>();
    if (join == nullptr || context.scopes.place(*pattern).in_vendor_service) continue;
    for (std::size_t i = 1; i < join->operands.size(); ++i) {
      check_operand(context, *pattern, *join->operands[i], reported);
      if (context.options.preset == Preset::none || join->lateral) continue;
      check_lone_clauses(context, *pattern, *join->operands[i], reported);
    }
  }
}

}  // namespace

const Rule misplaced_optional{
    .name = "misplaced-optional",
    .severity = Severity::warning,
    .summary = "A mandatory pattern joins on a variable that only an earlier OPTIONAL binds.",
    .explanation = R"(A group is evaluated from top to bottom. Where the OPTIONAL matches, the later
pattern must agree with it, so it is not optional at all. Where it does not match, the variable is
free and the later pattern matches everything it can.

Put mandatory patterns first. If the later pattern describes the optional value, move it into the
OPTIONAL.

Under a preset the rule also reports an OPTIONAL that is alone in its braces or its GRAPH. It is
evaluated without the patterns around it, and its matches are then joined with them.)",
    .firing = "SELECT ?book ?editor { OPTIONAL { ?book :editor ?editor } ?book a :Book }",
    .quiet = "SELECT ?book ?editor { ?book a :Book OPTIONAL { ?book :editor ?editor } }",
    .check_query = check_misplaced_optional,
};

}  // namespace sparqlens::rules
