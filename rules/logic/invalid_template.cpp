#include <fmt/core.h>

#include <algorithm>

#include "rules/support/context.h"
#include "rules/support/together.h"

namespace sparqlens::rules {
namespace {

/// Bounds the triples of the template times the patterns that are walked for each.
constexpr std::size_t most_steps = 1'000'000;

/// Why the place can never be filled, as a clause; empty if it can.
std::string fault_of(const Context& context, const Slot& slot, Kinds forbidden) {
  if (!slot.is_variable()) {
    const bool is_wrong = slot.term.is_literal() && !context.touches_hole(slot.span);
    return is_wrong ? context.quote(slot.span) + " is a literal" : "";
  }
  const analysis::RowFacts& rows = context.analysis.facts.of(*context.query.root);
  const Kinds kinds = without(rows.kinds(slot.var), kind::unbound);
  if (rows.is_empty() || kinds == 0 || !must_be(kinds, forbidden)) return {};
  if (context.is_template() || !context.is_written(slot.var)) return {};
  return fmt::format("{} is always {}", context.name(slot.var), analysis::describe(kinds));
}

bool check_place(Context& context, const TriplePattern& triple, const Slot& slot, Kinds forbidden,
                 std::string_view help) {
  if (context.cause_within(slot.span) != nullptr) return false;
  const std::string fault = fault_of(context, slot, forbidden);
  if (fault.empty()) return true;
  context.report(invalid_template, slot.span, "this triple is never built: " + fault,
                 std::string(help));
  context.blame(invalid_template, triple.span);
  return false;
}

void check_branches(Context& context, const TriplePattern& triple) {
  std::vector<VarId> variables;
  for (const Slot* slot : {&triple.subject, &triple.predicate, &triple.object}) {
    if (!slot->is_variable()) continue;
    if (!context.scopes.binds(*context.query.root, slot->var)) return;
    variables.push_back(slot->var);
  }
  if (variables.size() < 2 || may_bind_together(*context.query.root, variables)) return;
  context.report(invalid_template, triple.span,
                 "this triple is never built: no row binds all its variables",
                 "they are bound in different branches of a UNION, and each row comes from one "
                 "branch; bind them in the same branch");
}

void check_invalid_template(Context& context) {
  const std::vector<TriplePattern>& triples = context.query.construct_template;
  if (triples.empty()) return;
  const auto is_union = [](const Pattern* pattern) { return pattern->as<Union>() != nullptr; };
  const bool compares_branches = std::ranges::any_of(context.scopes.patterns(), is_union) &&
                                 triples.size() * context.scopes.binders().size() <= most_steps &&
                                 !context.is_template();
  const Kinds no_subjects = without(kind::term, analysis::subjects_in(context.query.version));
  for (const TriplePattern& triple : triples) {
    const bool has_valid_terms =
        check_place(context, triple, triple.subject, no_subjects,
                    "a subject must be an IRI or a blank node, and engines drop such a triple "
                    "silently; swap subject and object, or make an IRI with IRI()") &&
        check_place(context, triple, triple.predicate, without(kind::term, kind::iri),
                    "a predicate must be an IRI, and engines drop such a triple silently; make one "
                    "with IRI()");
    if (has_valid_terms && compares_branches) check_branches(context, triple);
  }
}

}  // namespace

const Rule invalid_template{
    .name = "invalid-template",
    .severity = Severity::warning,
    .summary = "A triple of a CONSTRUCT or INSERT template can never be built.",
    .explanation = R"(A triple with a literal as its subject, with anything but an IRI as its
predicate, or with an unbound variable is left out without a word. The usual causes are a string
from CONCAT that was meant to be an IRI, and variables from different branches of a UNION.)",
    .firing = R"(CONSTRUCT { ?page :about ?book . ?book a :Book } {
  ?book :isbn ?isbn BIND(CONCAT("http://example.org/isbn/", ?isbn) AS ?page)
})",
    .quiet = R"(CONSTRUCT { ?page :about ?book . ?book a :Book } {
  ?book :isbn ?isbn BIND(IRI(CONCAT("http://example.org/isbn/", ?isbn)) AS ?page)
})",
    .check_query = check_invalid_template,
    .is_cause = true,
    .needs_preset = true,
    .tolerates = Holes::patterns,
};

}  // namespace sparqlens::rules
