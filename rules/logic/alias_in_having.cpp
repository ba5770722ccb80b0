#include <fmt/core.h>

#include <algorithm>

#include "analyzer/algebra/walk.h"
#include "analyzer/syntax/dialects/engines.h"
#include "rules/support/context.h"

namespace sparqlens::rules {
namespace {

/// The nearest `(expression AS ?alias)` before the place that reads the alias.
const Pattern* definition_of(const Context& context, const Remark& remark) {
  const Pattern* nearest = nullptr;
  std::uint32_t fewest_walls = 0;
  for (const Read& read : context.scopes.reads()) {
    if (read.span != remark.span) continue;
    for (const std::uint32_t index : context.scopes.binders_of(read.var, *read.pattern)) {
      const Pattern& pattern = *context.scopes.binders()[index].pattern;
      const std::uint32_t walls = context.scopes.place(pattern).walls;
      if (pattern.as<Extend>() == nullptr || (nearest != nullptr && walls >= fewest_walls))
        continue;
      nearest = &pattern;
      fewest_walls = walls;
    }
  }
  return nearest;
}

/// Whether the aggregate gives the same value when it is written a second time.
bool is_repeatable(const Context& context, VarId result) {
  bool repeats = true;
  for (const std::uint32_t index : context.scopes.binders_of(result)) {
    const auto* group = context.scopes.binders()[index].pattern->as<Group>();
    if (group == nullptr) continue;
    const auto aggregate = std::ranges::find(group->aggregates, result, &Aggregate::result);
    if (aggregate == group->aggregates.end() || !aggregate->argument) continue;
    walk(*aggregate->argument, [&](const Expr& part) { repeats &= !about(part.op).is_fresh(); });
  }
  return repeats;
}

void check_alias_in_having(Context& context) {
  for (const Remark& remark : context.query.remarks) {
    if (remark.kind != Remark::Kind::alias_in_having) continue;
    Diagnostic& finding = context.report(
        alias_in_having, remark.span,
        fmt::format("HAVING reads the SELECT alias ?{}, which only some engines allow",
                    remark.detail),
        "by the standard the alias is still unbound here, so every group is dropped; repeat its "
        "expression");
    if (syntax::engine_of(context.query.dialect).takes(syntax::Extension::alias_in_having))
      finding.severity = Severity::note;
    const Pattern* column = definition_of(context, remark);
    if (column == nullptr) continue;
    const auto* definition = column->as<Extend>();
    const Expr& value = definition->expression;
    finding.help += ", " + context.quote(value.span);
    finding.related.push_back({definition->target.span, "the alias is bound here, after HAVING"});
    // Anything but a lone aggregate may need brackets, or read further aliases.
    if (value.op == Op::variable && !context.is_written(value.var)) {
      finding.fix = {
          .title = fmt::format("Change ?{} to {}", remark.detail, context.quote(value.span)),
          .edits = {{remark.span, std::string(context.source(value.span))}},
          .safe = is_repeatable(context, value.var),
          .repeats = column->span};
    }
  }
}

}  // namespace

const Rule alias_in_having{
    .name = "alias-in-having",
    .severity = Severity::warning,
    .summary = "HAVING reads a SELECT alias, which only some engines allow.",
    .explanation = R"(The standard evaluates HAVING before the expressions of SELECT, so the alias
is unbound there and the condition fails for every group. Common engines make it visible all the
same, and the verdicts follow them. Repeating the aggregate works everywhere. Under the dialect
of an engine that allows it, this is a note.)",
    .firing = R"(SELECT ?author (COUNT(?book) AS ?total) { ?book :author ?author }
GROUP BY ?author HAVING(?total > 1))",
    .quiet = R"(SELECT ?author (COUNT(?book) AS ?total) { ?book :author ?author }
GROUP BY ?author HAVING(COUNT(?book) > 1))",
    .check_query = check_alias_in_having,
    .tolerates = Holes::everything,
};

}  // namespace sparqlens::rules
