#pragma once

#include <functional>

#include "analyzer/analysis/analyse.h"
#include "analyzer/analysis/replay/replayer.h"
#include "analyzer/smt/solver.h"

namespace sparqlens::analysis {

/// The solver has shown that no data meets a goal.
struct Refutation {
  Proof proof;
  std::vector<Span> core;
};

/// The means of finding witnesses and proofs for one query, and what has been spent of them.
class Inquiry {
 public:
  Inquiry(const PreparedQuery& prepared, const Options& options)
      : prepared(prepared), replayer(prepared), options_(options) {}

  const PreparedQuery& prepared;
  Replayer replayer;

  /// Starts on a new question, with a budget of its own.
  void begin();
  /// Runs one try; false also if it runs out of steps, or if several before it have.
  bool attempt(const std::function<bool(eval::Budget&)>& run);
  /// The same for each numbered plan, until one succeeds.
  bool attempt_plans(const std::function<bool(unsigned plan, eval::Budget&)>& run);
  using Accept = std::function<bool(const smt::Candidate&)>;
  /// Adds the options, and the way from a model to a replay if there is an `accept`.
  std::optional<Refutation> ask(smt::Problem problem, const Accept& accept);
  std::optional<Refutation> ask(smt::Goal goal, const Accept& accept) {
    return ask({.query = prepared.query, .goal = goal}, accept);
  }

  bool doubts_proofs() const { return options_.doubts_proofs; }
  bool ran_out() const { return overruns_ > 0; }
  bool solver_ran_out() const { return solver_ran_out_; }
  bool used_solver() const { return used_solver_; }

 private:
  const Options& options_;
  unsigned overruns_ = 0;
  bool solver_ran_out_ = false;
  bool used_solver_ = false;
};

}  // namespace sparqlens::analysis
