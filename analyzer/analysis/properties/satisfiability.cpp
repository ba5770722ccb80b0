#include <algorithm>

#include "analyzer/algebra/departures.h"
#include "analyzer/analysis/facts/clash.h"
#include "analyzer/analysis/grounds.h"
#include "analyzer/analysis/obstacle.h"
#include "analyzer/analysis/questions.h"
#include "analyzer/analysis/search/scenarios.h"

namespace sparqlens::analysis {

namespace {

const UnconditionalGround* syntactic_refutation(const PreparedQuery& prepared) {
  const Query& query = prepared.query;
  const auto can_describe = [&](const Slot& slot) { return prepared.can_describe(slot); };
  const auto can_build = [&](const TriplePattern& triple) { return prepared.can_build(triple); };
  if (query.form == Form::describe && std::ranges::any_of(query.described, can_describe)) {
    return nullptr;
  }
  if (prepared.top.limit() == 0U) return &grounds::limit_zero;
  if (prepared.result().is_empty()) return &grounds::impossible_kinds;
  const bool builds_nothing =
      query.form == Form::construct && std::ranges::none_of(query.construct_template, can_build);
  return builds_nothing || query.form == Form::describe ? &grounds::nothing_to_build : nullptr;
}

std::vector<Span> parts_to_blame(const PreparedQuery& prepared, const Ground& rule) {
  if (&rule == &grounds::limit_zero) return {prepared.top.slice->span};
  const Pattern& root = *prepared.query.root;
  if (&rule == &grounds::impossible_kinds) {
    return clashing_parts(prepared.query, prepared.facts, root);
  }
  std::vector<Span> spans;
  spans.reserve(prepared.query.construct_template.size() + prepared.query.described.size() + 1);
  for (const TriplePattern& triple : prepared.query.construct_template)
    spans.push_back(triple.span);
  for (const Slot& slot : prepared.query.described) spans.push_back(slot.span);
  if (spans.empty()) spans.push_back(prepared.query.span);
  return spans;
}

class RowSearch {
 public:
  explicit RowSearch(Inquiry& inquiry) : inquiry_(inquiry), prepared_(inquiry.prepared) {
    const auto may_be_bound = [&](VarId var) { return !prepared_.result().never_bound(var); };
    may_bind_ = prepared_.query.form == Form::select
                    ? std::ranges::any_of(prepared_.shown, may_be_bound)
                    : prepared_.query.form != Form::ask;
  }

  void run(Analysis& analysis) {
    inquiry_.begin();
    search::Plans plans(prepared_);
    const bool is_done = inquiry_.attempt_plans([&](unsigned plan, eval::Budget& budget) {
      return plans.offer_solution(plan, may_bind_, budget, [&](const Quads& data) {
        return accept(data);
      }) || (plan == 0 && accept({}));
    });
    if (!row_ && prepared_.uses_now) {
      inquiry_.attempt([&](eval::Budget& budget) {
        return search::offer_daily_solutions(prepared_, budget,
                                             [&](const Quads& data) { return accept(data); });
      });
    }
    if (!is_done && !row_ && !is_beyond_solver()) {
      std::optional<Refutation> answer = inquiry_.ask(
          smt::Goal::row,
          [&](const smt::Candidate& candidate) { return accept(candidate.data) || row_; });
      if (answer) {
        if (answer->core.empty()) answer->core.push_back(prepared_.top.body->span);
        analysis.satisfiable = Verdict::proved(Answer::no, answer->proof, std::move(answer->core));
        return;
      }
    }
    analysis.satisfiable = row_ ? Verdict::witnessed(Answer::yes, row_) : unknown_verdict(inquiry_);
    analysis.nontrivially_satisfiable =
        !row_ && may_bind_ ? analysis.satisfiable : decide_binding();
  }

 private:
  bool accept(const Quads& data) {
    if (may_bind_) binding_row_ = inquiry_.replayer.row(data, true);
    if (binding_row_ || !row_)
      row_ = binding_row_ ? binding_row_ : inquiry_.replayer.row(data, false);
    return may_bind_ ? binding_row_ != nullptr : row_ != nullptr;
  }

  /// Whether what stands in the way is luck or a number of rows, which the solver cannot supply.
  bool is_beyond_solver() {
    // On such an engine most comparisons hang on luck, and the solver may still refute them.
    if (has_departures(prepared_.query.dialect)) return false;
    return inquiry_.attempt([&](eval::Budget& budget) {
      const search::Prospect prospect =
          search::prospect_of(prepared_, {.ends_at_target = true}, budget);
      return prospect == search::Prospect::with_luck ||
             (prospect == search::Prospect::matches &&
              (inquiry_.replayer.met_luck() || prepared_.counts));
    });
  }

  Verdict decide_binding() {
    if (!may_bind_) return Verdict::proved(Answer::no, grounds::binds_nothing);
    // The solver lets what an engine chooses or computes be anything.
    const bool is_hopeless = inquiry_.replayer.met_luck() || prepared_.has_magic;
    if (!binding_row_ && row_ && (!is_hopeless || prepared_.effort > 1)) {
      const std::optional<Refutation> answer = inquiry_.ask(
          smt::Goal::binding_row, [&](const smt::Candidate& one) { return accept(one.data); });
      if (answer) return Verdict::proved(Answer::no, answer->proof);
    }
    return binding_row_ ? Verdict::witnessed(Answer::yes, binding_row_) : unknown_verdict(inquiry_);
  }

  Inquiry& inquiry_;
  const PreparedQuery& prepared_;
  bool may_bind_;
  WitnessPtr row_, binding_row_;
};

}  // namespace

void decide_satisfiability(Inquiry& inquiry, Analysis& analysis) {
  if (const UnconditionalGround* rule = syntactic_refutation(inquiry.prepared)) {
    analysis.satisfiable =
        Verdict::proved(Answer::no, *rule, parts_to_blame(inquiry.prepared, *rule));
  } else {
    RowSearch(inquiry).run(analysis);
  }
  if (const std::optional<Proof> empty = analysis.satisfiable.proof()) {
    analysis.nontrivially_satisfiable =
        Verdict::proved(Answer::no, empty->therefore(grounds::unsatisfiable));
  }
}

}  // namespace sparqlens::analysis
