#include <algorithm>
#include <cmath>

#include "analyzer/algebra/walk.h"
#include "analyzer/rdf/literal.h"
#include "rules/support/context.h"

namespace sparqlens::rules {
namespace {

/// Whether it reads a variable that an engine computes, or that another fault leaves unbound.
bool rests_on_doubt(const Context& context, const Expr& condition) {
  bool doubt = false;
  walk(condition, [&](const Expr& part) {
    if (part.op != Op::variable || doubt) return;
    const std::span<const std::uint32_t> binders = context.scopes.binders_of(part.var);
    doubt = context.analysis.facts.of(part) == kind::unbound ||
            std::any_of(binders.begin(), binders.end(),
                        [&](std::uint32_t index) { return context.scopes.binders()[index].magic; });
  });
  return doubt;
}

bool holds_dead_part(const Context& context, const Expr& condition) {
  bool found = false;
  walk(condition, [&](const Expr& part) {
    found = found || (part.pattern && context.analysis.facts.never_matches(*part.pattern));
  });
  return found;
}

/// The constant of `value != constant`, where that is never an error and equal means the same term.
Term excluded_by(const Context& context, const Expr& test) {
  if (test.op != Op::not_equal || test.args[1].op != Op::constant) return {};
  const bool is_plain = must_be(context.values(test.args[1]), kind::iri | kind::string);
  return is_plain && !may_be(context.analysis.facts.of(test), kind::unbound) ? test.args[1].term
                                                                             : Term();
}

/// The two ways in which `||` is read as in prose, which the kinds of values do not reveal.
std::string slip_in(const Context& context, const Expr& condition) {
  if (condition.op != Op::logical_or) return {};
  for (std::size_t i = 1; i < condition.args.size(); ++i) {
    const Expr& before = condition.args[i - 1];
    const Expr& operand = condition.args[i];
    const bool is_true = operand.op == Op::constant &&
                         (context.values(operand) == kind::string
                              ? !operand.term.text().empty()
                              : std::abs(approximate_number(operand.term).value_or(0)) > 0);
    if (is_true)
      return context.quote(operand.span) + " on its own is true; repeat the comparison, or use IN";
    const Term one = excluded_by(context, before);
    const Term other = excluded_by(context, operand);
    if (one && other && one != other &&
        context.source(before.args[0].span) == context.source(operand.args[0].span)) {
      return "every value differs from one of these two; join them with &&, or use NOT IN";
    }
  }
  return {};
}

std::string reason_for(const Context& context, const Expr& condition) {
  const Expr* test = &condition;
  while (test->op == Op::logical_not || test->op == Op::logical_or) test = &test->args.front();
  if (test->args.size() != 1 || test->args.front().op != Op::variable) return {};
  const Expr& variable = test->args.front();
  const Kinds kinds = context.analysis.facts.of(variable);
  if (may_be(kinds, kind::unbound)) return {};
  const bool is_bound = test->op == Op::bound || kinds == kind::term;
  return context.quote(variable.span) + " is always " +
         (is_bound ? "bound" : analysis::describe(kinds)) + " here; ";
}

void check_redundant_filter(Context& context) {
  if (context.is_unsatisfiable()) return;
  const analysis::Facts& facts = context.analysis.facts;
  for (const Pattern* pattern : context.scopes.patterns()) {
    if (pattern->as<Filter>() == nullptr && pattern->as<LeftJoin>() == nullptr) continue;
    if (context.scopes.place(*pattern).in_vendor_service) continue;
    for_each_expression(*pattern, [&](const Expr& condition) {
      if (condition.span.empty()) return;
      const std::string slip = slip_in(context, condition);
      if ((slip.empty() && !facts.always_holds(condition)) || facts.of(condition) == 0) return;
      if (context.cause_within(condition.span) != nullptr || holds_dead_part(context, condition))
        return;
      if (rests_on_doubt(context, condition)) return;
      context.report(redundant_filter, condition.span, "this condition holds on every row",
                     !slip.empty()
                         ? slip
                         : reason_for(context, condition) +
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
    .check_query = check_redundant_filter,
    .tolerates = Holes::conditions,
};

}  // namespace sparqlens::rules
