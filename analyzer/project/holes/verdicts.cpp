#include "analyzer/project/holes/verdicts.h"

#include <algorithm>
#include <utility>

#include "analyzer/analysis/grounds.h"
#include "analyzer/project/examine.h"
#include "analyzer/project/holes/hole_patterns.h"
#include "analyzer/project/holes/hole_terms.h"
#include "analyzer/smt/solver.h"

namespace sparqlens::project {
namespace {

using analysis::Analysis;
using analysis::Answer;
using analysis::Computability;
using analysis::Halts;
using analysis::Verdict;

bool is_proved(const Verdict& verdict) { return verdict.is_known() && !verdict.witness(); }

void weaken(Verdict& sample, const Verdict& general) {
  if (sample.witness()) return;
  if (is_proved(general)) {
    sample = general;
  } else if (sample.is_known()) {
    sample = Verdict::unknown(analysis::grounds::depends_on_holes);
  }
}

/// The lower bound rests on a witness, and the upper bound on a proof.
void weaken(Computability& sample, const Computability& general) {
  if (sample.worst < general.worst) {
    sample.worst = general.worst;
    sample.ground = &analysis::grounds::depends_on_holes;
    sample.premises.clear();
    sample.witness.reset();
  }
  if (sample.halts != Halts::sometimes && sample.halts != general.halts)
    sample.halts = Halts::unknown;
  if (sample.monotonic == Answer::yes && general.monotonic != Answer::yes) {
    sample.monotonic = Answer::unknown;
  }
}

void weaken(Analysis& sample, const Analysis& general) {
  for (const Property& property : every_property) {
    weaken(sample.*property.verdict, general.*property.verdict);
  }
  for (const analysis::Semantics semantics : analysis::every_semantics) {
    // These reach finitely many documents, whatever the query.
    if (semantics == analysis::Semantics::none || semantics == analysis::Semantics::constant) {
      Computability& own = sample.computability[static_cast<std::size_t>(semantics)];
      if (own.monotonic == Answer::yes && general.under(semantics).monotonic != Answer::yes) {
        own.monotonic = Answer::unknown;
      }
    } else {
      weaken(sample.computability[static_cast<std::size_t>(semantics)], general.under(semantics));
    }
  }
  if (!sample.complete) return;
  for (const analysis::Convention convention : analysis::every_convention) {
    auto& own = sample.complete->conventions[static_cast<std::size_t>(convention)];
    weaken(own.verdict, general.complete ? general.complete->under(convention).verdict : Verdict());
    own.missing_seeds.clear();
  }
}

/// The analysis spares the solver where an unknown value might give a row, as a hole's always may.
bool solver_refutes(const Query& query, const analysis::Options& options) {
  return query.opaque.empty() &&
         smt::solve({.query = query, .logic = options.logic, .effort = options.effort}).outcome ==
             smt::Outcome::refuted;
}

/// What holds of every filling.
Analysis analyse_widened(const Query& query, const analysis::Options& options, Reach reach) {
  Analysis general;
  if (reach <= Reach::patterns) {
    general = analysis::analyse(query, options);
    // A pattern may be a negation, so that only what can never match is known.
    if (reach < Reach::patterns || general.satisfiable.answer() == Answer::no) return general;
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

Analysis analyse_template(Query& query, std::span<const sources::StandIn> stand_ins,
                          const analysis::Options& options, Reach& reach) {
  HoleTerms terms(query);
  HolePatterns patterns(query, stand_ins);
  if (terms.has_condition()) reach = std::max(reach, Reach::conditions);
  if (!patterns.can_widen()) reach = Reach::everything;

  terms.choose_values();
  Analysis sample = analysis::analyse(query, options);
  sample.assumptions.emplace_back("template");
  if (reach == Reach::terms && terms.empty() && patterns.empty()) return sample;

  terms.widen();
  patterns.widen();
  Analysis general = analyse_widened(query, options, reach);
  const bool is_always_empty = sample.satisfiable.answer() == Answer::no &&
                               reach <= Reach::patterns && !general.satisfiable.is_known() &&
                               solver_refutes(query, options);
  patterns.restore();
  if (is_always_empty) {
    general.dead_parts.clear();
  } else {
    weaken(sample, general);
  }
  sample.facts = std::move(general.facts);
  sample.dead_parts = std::move(general.dead_parts);
  sample.used_solver |= general.used_solver;
  if (reach > Reach::terms) sample.fragments.clear();
  return sample;
}

}  // namespace sparqlens::project
