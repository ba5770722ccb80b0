#include "analyzer/analysis/inquiry.h"

#include "analyzer/analysis/grounds.h"
#include "analyzer/analysis/search/mending.h"

namespace sparqlens::analysis {

namespace {
constexpr unsigned plans_per_effort = 8;
constexpr unsigned overruns_per_effort = 4;
}  // namespace

void Inquiry::begin() {
  replayer.begin();
  overruns_ = 0;
  solver_ran_out_ = false;
}

bool Inquiry::attempt(const std::function<bool(eval::Budget&)>& run) {
  if (overruns_ >= overruns_per_effort * prepared.effort) return false;
  try {
    return run(replayer.budget());
  } catch (const eval::OutOfSteps&) {
    ++overruns_;
    return false;
  }
}

bool Inquiry::attempt_plans(const std::function<bool(unsigned, eval::Budget&)>& run) {
  for (unsigned plan = 0; plan < plans_per_effort * prepared.effort; ++plan) {
    if (attempt([&](eval::Budget& budget) { return run(plan, budget); })) return true;
  }
  return false;
}

std::optional<Refutation> Inquiry::ask(smt::Problem problem, const Accept& accept) {
  used_solver_ = true;
  replayer.begin();
  overruns_ = std::min(overruns_, 1U);
  problem.logic = prepared.logic;
  problem.wants_core = problem.goal == smt::Goal::row || problem.goal == smt::Goal::live_part;
  problem.effort = prepared.effort;
  problem.transcript = options_.smt_transcript;
  if (accept) {
    problem.mend = [&](const smt::Outline& outline) {
      return search::mend(prepared, outline, replayer.budget());
    };
    problem.accept = [&](const smt::Candidate& candidate) {
      return attempt([&](eval::Budget&) { return accept(candidate); });
    };
  }
  smt::Reply answer = smt::solve(problem);
  solver_ran_out_ |= answer.outcome == smt::Outcome::out_of_budget;
  const std::optional<Proof> proof =
      problem.rivalry != nullptr
          ? Proof::admit(grounds::solver, problem.rivalry->giver, problem.rivalry->rival)
          : Proof::admit(grounds::solver, problem.query);
  if (answer.outcome != smt::Outcome::refuted || !proof) return std::nullopt;
  return Refutation{*proof, std::move(answer.core)};
}

}  // namespace sparqlens::analysis
