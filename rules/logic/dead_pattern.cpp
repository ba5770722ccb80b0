#include <algorithm>

#include "analyzer/analysis/facts/clash.h"
#include "rules/support/clash.h"

namespace sparqlens::rules {
namespace {

using Role = analysis::DeadPart::Role;

const char* message_for(Role role) {
  switch (role) {
    case Role::union_branch: return "this UNION branch can never match";
    case Role::optional: return "this OPTIONAL can never match, so it binds nothing";
    case Role::minus: return "this MINUS can never match, so it removes nothing";
    case Role::exists: return "this EXISTS can never match, so it is always false";
    case Role::not_exists: break;
  }
  return "this NOT EXISTS can never match, so it is always true";
}

/// Aggregates without GROUP BY give their row all the same, so the query stays satisfiable.
void check_totals(Context& context) {
  const analysis::Facts& facts = context.analysis.facts;
  for (const Pattern* pattern : context.scopes.patterns()) {
    const auto* group = pattern->as<Group>();
    if (group == nullptr || !group->keys.empty() || !facts.of(*group->input).is_empty()) continue;
    const Span span = group->input->span;
    const auto holds_it = [&](const analysis::DeadPart& part) { return part.span.contains(span); };
    if (std::ranges::any_of(context.analysis.dead_parts, holds_it)) continue;
    if (context.scopes.place(*pattern).in_vendor_service) continue;
    std::vector<Span> core = analysis::clashing_parts(context.query, facts, *group->input);
    const auto is_innocent = [&](Span part) { return context.cause_within(part) == nullptr; };
    if (!std::ranges::all_of(core, is_innocent)) std::erase_if(core, is_innocent);
    ClashExplainer(context).explain(
        core,
        context.report(dead_pattern, span,
                       "this pattern can never match, so its aggregates never see a row", {}));
  }
}

void check_dead_pattern(Context& context) {
  if (context.is_unsatisfiable()) return;
  check_totals(context);
  if (context.analysis.dead_parts.empty()) return;
  const ClashExplainer explainer(context);
  for (const analysis::DeadPart& part : context.analysis.dead_parts) {
    if (context.scopes.place(part.body).in_vendor_service) continue;
    if (part.role == Role::minus && context.cause_within(part.span) == &disjoint_minus) continue;
    explainer.explain(part.core,
                      context.report(dead_pattern, part.span, message_for(part.role), {}));
  }
}

}  // namespace

const Rule dead_pattern{
    .name = "dead-pattern",
    .severity = Severity::warning,
    .summary =
        "A UNION branch, or the body of an OPTIONAL, MINUS or EXISTS, can never match where "
        "it stands.",
    .explanation = R"(The rest of the query still gives results, so the mistake is easy to miss: a
column stays empty, some rows never show up, or rows that should go stay. The finding points at the
parts that clash, which may lie outside the dead part.

The rule also fires on a whole pattern that cannot match under an aggregate such as `COUNT(*)`, which
still gives its one row.)",
    .firing = R"(SELECT ?book ?title {
  ?book a :Book
  OPTIONAL { ?book :title ?title FILTER(LANG(?title) = "en" && LANG(?title) = "de") }
})",
    .quiet = R"(SELECT ?book ?title {
  ?book a :Book
  OPTIONAL { ?book :title ?title FILTER(LANG(?title) IN ("en", "de")) }
})",
    .check_query = check_dead_pattern,
    .tolerates = Holes::patterns,
    .points_at = PointsAt::clause,
};

}  // namespace sparqlens::rules
