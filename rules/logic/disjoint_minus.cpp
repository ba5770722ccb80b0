#include <fmt/core.h>

#include "rules/support/context.h"

namespace sparqlens::rules {
namespace {

bool shares_variable(const Scopes& scopes, const Pattern& clause, const Minus& minus) {
  for (const Binder& binder : scopes.binders_in(*minus.right)) {
    if (!scopes.shows(binder, *minus.right)) continue;
    // Engines differ on whether the row that EXISTS tests counts as shared.
    if (scopes.binds(*minus.left, binder.var) || scopes.inherits(clause, binder.var)) return true;
  }
  return false;
}

/// A place outside the clause that binds one of its variables, which it was surely meant to see.
const Binder* missed_binder(const Scopes& scopes, const Pattern& clause, const Minus& minus) {
  for (const Binder& inner : scopes.binders_in(*minus.right)) {
    for (const std::uint32_t index : scopes.binders_of(inner.var)) {
      const Binder& outer = scopes.binders()[index];
      const bool beside = scopes.place(*outer.pattern).walls == scopes.place(clause).walls;
      if (beside && !outer.passes_on) return &outer;
    }
  }
  return nullptr;
}

void check_disjoint_minus(Context& context) {
  for (const Pattern* pattern : context.scopes.patterns()) {
    const auto* minus = pattern->as<Minus>();
    if (minus == nullptr || context.scopes.place(*pattern).in_vendor_service) continue;
    if (shares_variable(context.scopes, *pattern, *minus)) continue;
    Diagnostic& finding = context.report(
        disjoint_minus, pattern->span,
        "this MINUS removes nothing: it shares no variable with what stands before it",
        "MINUS compares rows by the variables that both sides bind; use a variable of the pattern "
        "before it, or write FILTER NOT EXISTS");
    if (const Binder* missed = missed_binder(context.scopes, *pattern, *minus)) {
      const std::string variable = context.name(missed->var);
      finding.help = fmt::format(
          "MINUS sees only what stands before it in its own braces; move it below the pattern that "
          "binds {}",
          variable);
      finding.related.push_back({missed->span, variable + " is bound here, out of its reach"});
    }
  }
}

}  // namespace

const Rule disjoint_minus{
    .name = "disjoint-minus",
    .severity = Severity::warning,
    .summary = "MINUS shares no variable with the pattern before it, so it removes nothing.",
    .explanation = R"(MINUS removes a row only if a row of its body agrees with it on at least one
variable. It looks at what stands before it in the same braces, and at nothing else. The usual
causes are a MINUS that comes first in its group or has braces of its own, and a misspelt
variable.)",
    .firing = "SELECT ?book { ?book a :Book MINUS { ?other :draft true } }",
    .quiet = "SELECT ?book { ?book a :Book MINUS { ?book :draft true } }",
    .check_query = check_disjoint_minus,
    .is_cause = true,
    .tolerates = Holes::patterns,
};

}  // namespace sparqlens::rules
