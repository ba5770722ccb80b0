#include <algorithm>
#include <limits>

#include "rules/support/context.h"

namespace sparqlens::rules {
namespace {

/// For each variable, from its first place to its last.
std::vector<Span> extents_of(const Context& context) {
  std::vector<Span> extents(context.query.variables.size(),
                            {std::numeric_limits<std::uint32_t>::max(), 0});
  const auto add = [&](VarId var, Span span) {
    extents[var] = {std::min(extents[var].begin, span.begin), std::max(extents[var].end, span.end)};
  };
  for (const Binder& binder : context.scopes.binders()) {
    // The variables of `SELECT *` have no place of their own.
    add(binder.var, binder.passes_on ? binder.pattern->span : binder.span);
  }
  for (const Read& read : context.scopes.reads()) add(read.var, read.span);
  const auto add_slot = [&](const Slot& slot) {
    if (slot.is_variable()) add(slot.var, slot.span);
  };
  for (const std::optional<Slot>& graph : context.query.template_graphs) {
    if (graph) add_slot(*graph);
  }
  for (const TriplePattern& term : context.query.triple_terms) {
    for (const Slot* part : {&term.subject, &term.predicate, &term.object}) add_slot(*part);
  }
  return extents;
}

/// Whether an aggregate counts the rows that the clause multiplies.
bool is_counted(const Scopes& scopes, const Pattern& clause) {
  const Pattern* above = scopes.place(clause).parent;
  while (above != nullptr && above->as<Group>() == nullptr) above = scopes.place(*above).parent;
  const auto counts_rows = [](const Aggregate& aggregate) {
    return aggregate.op == AggregateOp::count && !(aggregate.distinct && aggregate.argument);
  };
  return above != nullptr && std::ranges::any_of(above->as<Group>()->aggregates, counts_rows);
}

bool is_used(const Context& context, const Pattern& clause, const std::vector<Span>& extents) {
  const LeftJoin& optional = *clause.as<LeftJoin>();
  const analysis::RowFacts& before = context.analysis.facts.of(*optional.left);
  const auto is_new_and_used = [&](const Binder& binder) {
    return context.is_written(binder.var) && !before.always_bound(binder.var) &&
           !clause.span.contains(extents[binder.var]);
  };
  return before.is_empty() ||
         std::ranges::any_of(context.scopes.binders_in(*optional.right), is_new_and_used);
}

void check_useless_optional(Context& context) {
  // A misspelt or misplaced variable is often the one that the OPTIONAL was meant to bind.
  if (context.is_unsatisfiable() || context.cause_within(context.query.span) != nullptr) return;
  std::vector<Span> extents;
  std::vector<Span> reported;
  for (const Pattern* clause : context.scopes.patterns()) {
    const auto* optional = clause->as<LeftJoin>();
    if (optional == nullptr || context.scopes.place(*clause).in_vendor_service) continue;
    if (context.analysis.facts.rules_out(*optional->right)) continue;
    if (extents.empty()) extents = extents_of(context);
    if (is_used(context, *clause, extents) || is_counted(context.scopes, *clause)) continue;
    const auto holds_it = [&](Span outer) { return outer.contains(clause->span); };
    if (std::ranges::any_of(reported, holds_it)) continue;
    reported.push_back(clause->span);
    const bool has_filter = std::ranges::any_of(
        optional->conditions, [](const Expr& condition) { return !condition.span.empty(); });
    context.report(useless_optional, clause->span,
                   has_filter ? "this OPTIONAL binds nothing that is used, so its filter excludes "
                                "nothing"
                              : "this OPTIONAL binds nothing that is used",
                   has_filter
                       ? "an OPTIONAL keeps every row; to drop rows, write FILTER NOT EXISTS "
                         "or move the filter out"
                       : "it keeps every row, and can only repeat some; select what it "
                         "binds, make it mandatory, or remove it");
  }
}

}  // namespace

const Rule useless_optional{
    .name = "useless-optional",
    .severity = Severity::note,
    .summary = "An OPTIONAL binds nothing that is used.",
    .explanation = R"(An OPTIONAL never removes a row, whatever its filter says. If nothing reads
its variables, all that it does is cost time and repeat rows. Often it was meant to exclude rows, or
its variable was left out of SELECT. One whose rows are counted is left alone.)",
    .firing = R"(SELECT ?book {
  ?book a :Book OPTIONAL { ?book :status ?status FILTER(?status != :withdrawn) }
})",
    .quiet = R"(SELECT ?book {
  ?book a :Book FILTER NOT EXISTS { ?book :status :withdrawn }
})",
    .check_query = check_useless_optional,
    .needs_preset = true,
};

}  // namespace sparqlens::rules
