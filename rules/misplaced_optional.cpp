#include <fmt/core.h>

#include <set>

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

void report(Context& context, const Pattern& clause, const Binder& optional, const Binder& later) {
  const std::string variable = context.name(later.var);
  const auto* left = clause.as<LeftJoin>()->left->as<Bgp>();
  const bool comes_first = left != nullptr && left->triples.empty();
  Diagnostic& finding = context.report(
      misplaced_optional, later.span,
      fmt::format("this pattern joins on {}, which only an earlier OPTIONAL binds", variable),
      comes_first
          ? "an OPTIONAL that comes first is mandatory as soon as it matches anything; move it "
            "below this pattern"
          : fmt::format("where the OPTIONAL finds nothing, {} is free and this pattern matches "
                        "all the data; move it into the OPTIONAL or above it",
                        variable));
  if (!comes_first && later.pattern->as<Values>() != nullptr) {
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
    if (reported.insert(clause).second) report(context, *clause, *optional, later);
  }
}

void check(Context& context) {
  std::set<const Pattern*> reported;
  for (const Pattern* pattern : context.scopes.patterns()) {
    const auto* join = pattern->as<Join>();
    if (join == nullptr || context.scopes.place(*pattern).in_vendor_service) continue;
    for (std::size_t i = 1; i < join->operands.size(); ++i) {
      check_operand(context, *pattern, *join->operands[i], reported);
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
OPTIONAL.)",
    .firing = "SELECT ?book ?editor { OPTIONAL { ?book :editor ?editor } ?book a :Book }",
    .quiet = "SELECT ?book ?editor { ?book a :Book OPTIONAL { ?book :editor ?editor } }",
    .check_query = check,
};

}  // namespace sparqlens::rules
