#include "analyzer/engine/holes/template_analysis.h"

#include <algorithm>
#include <utility>

#include "analyzer/analysis/generalise.h"
#include "analyzer/analysis/grounds.h"
#include "analyzer/engine/holes/hole_patterns.h"
#include "analyzer/engine/holes/hole_terms.h"
#include "analyzer/smt/solver.h"

namespace sparqlens::engine {
namespace {

using analysis::Analysis;
using analysis::Answer;

/// The analysis spares the solver where an unknown value might give a row, as a hole's always may.
bool solver_refutes(const Query& query, const analysis::Options& options) {
  return analysis::Proof::admit(analysis::grounds::solver, query) &&
         smt::solve({.query = query, .logic = options.logic, .effort = options.effort}).outcome ==
             smt::Outcome::refuted;
}

/// What holds of every filling.
Analysis analyse_widened(const Query& query, const analysis::Options& options, rules::Holes holes) {
  Analysis general;
  if (holes <= rules::Holes::patterns) {
    general = analysis::analyse(query, options);
    // A condition or a pattern may be a negation, so that only what can never match is known.
    if (holes == rules::Holes::terms || general.satisfiable.answer() == Answer::no) return general;
  } else {
    general.facts = analysis::Facts(query, options.logic);
  }
  Analysis little;
  little.facts = std::move(general.facts);
  little.dead_parts = std::move(general.dead_parts);
  little.used_solver = general.used_solver;
  return little;
}

}  // namespace

rules::Holes holes_of(std::span<const sources::StandIn> stand_ins, bool has_sections) {
  rules::Holes holes = has_sections ? rules::Holes::sections : rules::Holes::terms;
  for (const sources::StandIn& each : stand_ins) {
    if (each.role == sources::Role::pattern) holes = std::max(holes, rules::Holes::patterns);
    if (each.role == sources::Role::other) holes = rules::Holes::everything;
  }
  return holes;
}

TemplateAnalysis analyse_template(const Query& filled, std::string_view text,
                                  std::span<const sources::StandIn> stand_ins,
                                  const analysis::Options& options, rules::Holes holes) {
  HoleTerms terms = fill_hole_terms(filled);
  const HolePatterns patterns(filled, text, stand_ins);
  if (terms.has_condition) holes = std::max(holes, rules::Holes::conditions);
  holes = std::max(holes, patterns.holes());
  const QueryPtr chosen = Query::seal(std::move(terms.chosen));
  Analysis sample = analysis::analyse(*chosen, options);
  if (std::ranges::count(sample.assumptions, "template") == 0)
    sample.assumptions.emplace_back("template");
  if (holes == rules::Holes::terms && !terms.has_any && patterns.empty())
    return {chosen, std::move(sample), holes};

  patterns.allow_unions(terms.unknown);
  QueryDraft for_lint = terms.unknown;
  patterns.open(for_lint);
  const QueryPtr linted = Query::seal(std::move(for_lint));
  patterns.widen(terms.unknown);
  const QueryPtr widened = Query::seal(std::move(terms.unknown));
  Analysis general = analyse_widened(*widened, options, holes);
  const bool is_always_empty = sample.satisfiable.answer() == Answer::no &&
                               holes <= rules::Holes::patterns && !general.satisfiable.is_known() &&
                               solver_refutes(*widened, options);
  if (!is_always_empty) analysis::generalise(sample, general);
  std::erase_if(general.dead_parts, [&](const analysis::DeadPart& part) {
    return is_always_empty || patterns.is_before_union(part.body);
  });
  sample.facts = std::move(general.facts);
  sample.dead_parts = std::move(general.dead_parts);
  sample.used_solver |= general.used_solver;
  if (holes > rules::Holes::terms) sample.fragments.clear();
  return {linted, std::move(sample), holes};
}

}  // namespace sparqlens::engine
