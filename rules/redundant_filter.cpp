#include <algorithm>

#include "analyzer/algebra/walk.h"
#include "rules/context.h"

namespace sparqlens::rules {
namespace {

/// Whether it reads a variable that an engine computes, or that another fault leaves unbound.
bool rests_on_doubt(const Context& context, const Expr& condition) {
  bool doubt = false;
  walk(condition, [&](const Expr& part) {
    if (part.op != Op::variable || doubt) return;
    const std::span<const std::uint32_t> binders = context.scopes.binders_of(part.var);
    doubt = context.analysis.facts.of(part) == analysis::kind::unbound ||
            std::any_of(binders.begin(), binders.end(),
                        [&](std::uint32_t index) { return context.scopes.binders()[index].magic; });
  });
  return doubt;
}

std::string reason_for(const Context& context, const Expr& condition) {
  const Expr* test = &condition;
  while (test->op == Op::logical_not || test->op == Op::logical_or) test = &test->args.front();
  if (test->args.size() != 1 || test->args.front().op != Op::variable) return {};
  const Expr& variable = test->args.front();
  const analysis::Kinds kinds = context.analysis.facts.of(variable);
  if (analysis::may_be(kinds, analysis::kind::unbound)) return {};
  const bool is_bound = test->op == Op::bound || kinds == analysis::kind::term;
  return context.quote(variable.span) + " is always " +
         (is_bound ? "bound" : analysis::describe(kinds)) + " here; ";
}

void check(Context& context) {
  if (context.is_unsatisfiable()) return;
  const analysis::Facts& facts = context.analysis.facts;
  for (const Pattern* pattern : context.scopes.patterns()) {
    if (pattern->as<Filter>() == nullptr && pattern->as<LeftJoin>() == nullptr) continue;
    if (context.scopes.place(*pattern).in_vendor_service) continue;
    for_each_expression(*pattern, [&](const Expr& condition) {
      if (!facts.always_holds(condition) || facts.of(condition) == 0) return;
      if (context.cause_within(condition.span) != nullptr) return;
      if (rests_on_doubt(context, condition)) return;
      context.report(redundant_filter, condition.span, "this condition holds on every row",
                     reason_for(context, condition) +
                         "remove the condition, or check that it tests what you meant");
    });
  }
}

}  // namespace

const Rule redundant_filter{
    .name = "redundant-filter",
    .severity = Severity::note,
    .summary = "A filter holds on every row.",
    .explanation = R"(The patterns already guarantee what it tests: a subject is never a literal, a
predicate is always an IRI, and a variable of a mandatory pattern is always bound. The filter is
harmless, but it may have been meant for another variable, or for a pattern inside OPTIONAL.)",
    .firing = "SELECT ?book { ?book :editor ?editor FILTER(BOUND(?editor)) }",
    .quiet = "SELECT ?book { ?book :editor ?editor FILTER(isIRI(?editor)) }",
    .check_query = check,
};

}  // namespace sparqlens::rules
