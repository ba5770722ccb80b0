#include "analyzer/analysis/inquiry.h"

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
  if (overruns_ >= overruns_per_effort * subject.effort) return false;
  try {
    return run(replayer.budget());
  } catch (const eval::OutOfSteps&) {
    ++overruns_;
    return false;
  }
}

bool Inquiry::attempt_plans(const std::function<bool(unsigned, eval::Budget&)>& run) {
  for (unsigned plan = 0; plan < plans_per_effort * subject.effort; ++plan) {
    if (attempt([&](eval::Budget& budget) { return run(plan, budget); })) return true;
  }
  return false;
}

smt::Answer Inquiry::ask(smt::Goal goal, const std::function<bool(const smt::Candidate&)>& accept,
                         const Pattern* part) {
  used_solver_ = true;
  replayer.begin();
  overruns_ = std::min(overruns_, 1U);
  smt::Problem problem{.query = subject.query,
                       .goal = goal,
                       .logic = subject.logic,
                       .part = part,
                       .wants_core = goal == smt::Goal::row || goal == smt::Goal::live_part,
                       .effort = subject.effort,
                       .transcript = options_.smt_transcript};
  if (accept) {
    problem.mend = [&](const smt::Outline& outline) {
      return search::mend(subject, outline, replayer.budget());
    };
    problem.accept = [&](const smt::Candidate& candidate) {
      return attempt([&](eval::Budget&) { return accept(candidate); });
    };
  }
  smt::Answer answer = smt::solve(problem);
  solver_ran_out_ |= answer.outcome == smt::Outcome::out_of_budget;
  return answer;
}

}  // namespace sparqlens::analysis
