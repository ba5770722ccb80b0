#include <fmt/core.h>

#include <algorithm>

#include "analyzer/algebra/modifiers.h"
#include "analyzer/algebra/walk.h"
#include "rules/support/context.h"

namespace sparqlens::rules {
namespace {

void report_forbidden(Context& context, Span span, std::string_view what, std::string_view remedy) {
  context.report(shacl_forbidden, span, fmt::format("SHACL forbids {} in this query", what),
                 fmt::format("a conforming validator reports a failure; {}", remedy));
}

void check_target(Context& context, VarUse target) {
  const std::vector<std::string>& prebound = context.options.surroundings.shacl_prebound;
  if (std::ranges::count(prebound, context.query.variables[target.var].name) == 0) return;
  report_forbidden(context, target.span, fmt::format("`AS {}`", context.name(target.var)),
                   "the validator binds that variable, so use another name");
}

void check_subquery(Context& context, const Pattern& subquery) {
  const Project& project = *subquery.as<Project>();
  for (const std::string& name : context.options.surroundings.shacl_prebound) {
    const auto has_name = [&](VarUse use) { return context.query.variables[use.var].name == name; };
    if (name == "shapesGraph" || name == "currentShape") continue;
    if (std::ranges::any_of(project.variables, has_name)) continue;
    report_forbidden(context, subquery.span,
                     fmt::format("a subquery that does not return ${}", name),
                     fmt::format("add ${} to its SELECT, and to its GROUP BY if it has one", name));
    return;
  }
}

void check_shacl_forbidden(Context& context) {
  if (context.options.surroundings.shacl_prebound.empty()) return;
  const Pattern* top = modifiers_of(*context.query.root).project;
  for (const Pattern* pattern : context.scopes.patterns()) {
    if (pattern->as<Minus>() != nullptr) {
      report_forbidden(context, pattern->span, "MINUS", "write FILTER NOT EXISTS");
    } else if (pattern->as<Values>() != nullptr) {
      report_forbidden(context, pattern->span, "VALUES",
                       "write FILTER(... IN (...)), or a UNION of BINDs");
    } else if (const auto* graph = pattern->as<Graph>(); graph != nullptr && graph->service) {
      report_forbidden(context, pattern->span, "SERVICE", "load that data into the data graph");
    } else if (pattern->as<Extend>() != nullptr || pattern->as<Group>() != nullptr) {
      for_each_binder(*pattern, [&](VarUse target) { check_target(context, target); });
    } else if (pattern->as<Project>() != nullptr && pattern != top) {
      check_subquery(context, *pattern);
    }
  }
}

}  // namespace

const Rule shacl_forbidden{
    .name = "shacl-forbidden",
    .severity = Severity::warning,
    .summary = "A SHACL constraint has a construct that the SHACL standard forbids there.",
    .explanation = R"(A validator binds `$this` and the parameters before it runs a constraint, a
validator query or a rule. So that this has one meaning, appendix A of SHACL forbids MINUS, VALUES,
SERVICE, `AS` with such a variable, and a subquery that does not return them all. Some validators
run the query all the same, and others, such as pySHACL, refuse it.)",
    .firing = "SELECT $this { $this a :Book MINUS { $this :isbn ?isbn } }",
    .quiet = "SELECT $this { $this a :Book FILTER NOT EXISTS { $this :isbn ?isbn } }",
    .in_shape = true,
    .check_query = check_shacl_forbidden,
    .needs_preset = true,
    .tolerates = Holes::everything,
};

}  // namespace sparqlens::rules
