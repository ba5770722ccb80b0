#pragma once

#include <algorithm>

#include "analyzer/analysis/replay/row_comparison.h"
#include "analyzer/analysis/search/mending.h"
#include "analyzer/eval/evaluator.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/smt/solver.h"

namespace sparqlens::test {

inline constexpr std::uint64_t replay_steps = 2000000;

inline eval::Result replay(const Query& query, const Dataset& data, Logic logic,
                           std::string_view now = smt::replay_instants.front()) {
  eval::Budget budget(replay_steps);
  const Term clock = query.terms->literal(now, vocabulary::xsd_date_time);
  return eval::evaluate(query, data, {.logic = logic, .now = clock, .replay = true}, budget);
}

inline bool has_row(const eval::Result& result, bool must_bind) {
  for (std::size_t row = 0; row < result.rows.size() && !result.lucky; ++row) {
    if (!must_bind || std::ranges::any_of(result.rows[row], &Term::is_definite)) return true;
  }
  return false;
}

inline bool loses_row(const eval::Result& before, const eval::Result& after, bool is_weak) {
  eval::Budget budget(replay_steps);
  const auto likeness = is_weak ? analysis::Likeness::contained : analysis::Likeness::equal;
  return !before.lucky && !after.lucky &&
         analysis::find_missing_row(before.rows, after.rows, likeness, budget);
}

/// Whether a candidate shows a goal other than `live_part`.
inline bool shows(const smt::Problem& problem, const smt::Candidate& candidate) {
  return std::ranges::all_of(smt::replay_instants, [&](std::string_view now) {
    Dataset data;
    data.add(candidate.data);
    const eval::Result before = replay(problem.query, data, problem.logic, now);
    if (problem.goal == smt::Goal::row || problem.goal == smt::Goal::binding_row) {
      return has_row(before, problem.goal == smt::Goal::binding_row);
    }
    data.add(candidate.added);
    return loses_row(before, replay(problem.query, data, problem.logic, now),
                     problem.goal == smt::Goal::weakly_lost_row);
  });
}

/// Solves a problem that has an `accept`, with the analysis's repair.
inline smt::Outcome seek_data(smt::Problem problem) {
  const analysis::Facts facts(problem.query, problem.logic);
  const analysis::PreparedQuery prepared(problem.query, facts, problem.logic, problem.effort);
  eval::Budget budget(prepared.steps);
  problem.mend = [&](const smt::Outline& outline) {
    return analysis::search::mend(prepared, outline, budget);
  };
  return smt::solve(problem).outcome;
}

}  // namespace sparqlens::test
