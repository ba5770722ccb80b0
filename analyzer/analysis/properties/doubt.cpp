// For tests: looks for the witness that a proof says cannot exist.

#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/questions.h"
#include "analyzer/analysis/search/scenarios.h"

namespace sparqlens::analysis {

namespace {

/// Every operator that could lose a row, whatever a proof has found of it.
std::vector<Suspect> every_suspect(const Query& query) {
  std::vector<Suspect> all;
  const auto suspect_absence = [&](const Pattern& body) {
    all.push_back({Suspect::Kind::absence, &body, body.span});
  };
  walk(query, [&](const Pattern& pattern) {
    if (const auto* optional = pattern.as<LeftJoin>()) suspect_absence(*optional->right);
    if (const auto* minus = pattern.as<Minus>()) suspect_absence(*minus->right);
    if (pattern.as<Slice>() != nullptr && modifiers_of(pattern).order != nullptr)
      all.push_back({Suspect::Kind::slice, &pattern, pattern.span});
    const auto* group = pattern.as<Group>();
    if (group == nullptr) return;
    for (const Aggregate& aggregate : group->aggregates)
      all.push_back({Suspect::Kind::group, &pattern, aggregate.span, {&aggregate}});
  });
  walk_expressions(query, [&](const Expr& test) {
    if (test.pattern) suspect_absence(*test.pattern);
  });
  return all;
}

void refuse(const Verdict& verdict, const auto& find_witness) {
  if (verdict.proof() && find_witness()) throw Contradiction(verdict.ground().name);
}

}  // namespace

void doubt_properties(Inquiry& inquiry, const Analysis& analysis) {
  Replayer& replayer = inquiry.replayer;
  const bool is_constant = analysis.under(Semantics::full_web).value() == Class::finite;
  const auto try_data = [&](const Quads& data) {
    refuse(analysis.satisfiable, [&] { return replayer.row(data, false); });
    refuse(analysis.nontrivially_satisfiable, [&] { return replayer.row(data, true); });
    refuse(analysis.monotonic, [&] { return is_constant && replayer.change({}, data); });
    return false;
  };
  const auto try_pair = [&](const Quads& data, const Quads& added) {
    refuse(analysis.monotonic, [&] { return replayer.loss(data, added, Likeness::equal); });
    refuse(analysis.weakly_monotonic,
           [&] { return replayer.loss(data, added, Likeness::contained); });
    return false;
  };
  inquiry.begin();
  search::Plans solutions(inquiry.prepared);
  inquiry.attempt_plans([&](unsigned plan, eval::Budget& budget) {
    return solutions.offer_solution(plan, true, budget, try_data);
  });
  if (!analysis.weakly_monotonic.proof()) return;
  for (const Suspect& suspect : every_suspect(inquiry.prepared.query)) {
    search::Plans losses(inquiry.prepared);
    inquiry.attempt_plans([&](unsigned plan, eval::Budget& budget) {
      return losses.offer_losses(suspect, plan, budget, try_pair);
    });
  }
}

}  // namespace sparqlens::analysis
