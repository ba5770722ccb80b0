#include "analyzer/analysis/satisfiability.h"

#include <algorithm>

#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/grounds.h"
#include "analyzer/analysis/search/scenarios.h"

namespace sparqlens::analysis {

namespace {

/// The patterns without rows whose operands are not to blame.
void find_origins(const Pattern& pattern, const Facts& facts, std::vector<const Pattern*>& found) {
  const std::size_t before = found.size();
  const bool needs_all = pattern.as<Union>() != nullptr;
  for_each_operand(pattern, [&](const Pattern& operand) {
    const auto* optional = pattern.as<LeftJoin>();
    if (optional != nullptr && &operand == optional->right.get()) return;
    if (facts.of(operand).is_empty() && (needs_all || found.size() == before)) {
      find_origins(operand, facts, found);
    }
  });
  if (found.size() == before) found.push_back(&pattern);
}

const Ground* syntactic_refutation(const Subject& subject) {
  const Query& query = subject.query;
  const auto can_describe = [&](const Slot& slot) { return subject.can_describe(slot); };
  const auto can_build = [&](const TriplePattern& triple) { return subject.can_build(triple); };
  if (query.form == Form::describe && std::ranges::any_of(query.described, can_describe)) {
    return nullptr;
  }
  if (subject.result().is_empty()) {
    std::vector<const Pattern*> origins;
    find_origins(*query.root, subject.facts, origins);
    const bool is_plain = origins[0]->as<Slice>() != nullptr || origins[0]->as<Values>() != nullptr;
    return is_plain ? &grounds::no_rows_allowed : &grounds::impossible_kinds;
  }
  const bool builds_nothing =
      query.form == Form::construct && std::ranges::none_of(query.construct_template, can_build);
  return builds_nothing || query.form == Form::describe ? &grounds::nothing_to_build : nullptr;
}

std::vector<Span> clashing_parts(Inquiry& inquiry, const Ground& rule) {
  const Subject& subject = inquiry.subject;
  std::vector<Span> spans;
  if (&rule == &grounds::nothing_to_build) {
    for (const TriplePattern& triple : subject.query.construct_template)
      spans.push_back(triple.span);
    for (const Slot& slot : subject.query.described) spans.push_back(slot.span);
    if (spans.empty()) spans.push_back(subject.query.span);
    return spans;
  }
  if (&rule == &grounds::impossible_kinds) spans = inquiry.ask(smt::Goal::row, nullptr).core;
  return spans.empty() ? empty_places(*subject.query.root, subject.facts) : spans;
}

class RowSearch {
 public:
  explicit RowSearch(Inquiry& inquiry) : inquiry_(inquiry), subject_(inquiry.subject) {
    const auto may_be_bound = [&](VarId var) { return !subject_.result().never_bound(var); };
    may_bind_ = subject_.query.form == Form::select
                    ? std::ranges::any_of(subject_.shown, may_be_bound)
                    : subject_.query.form != Form::ask;
  }

  void run(Analysis& analysis) {
    inquiry_.begin();
    const bool is_done = inquiry_.attempt_plans([&](unsigned plan) {
      return search::offer_solution(subject_, plan, may_bind_, inquiry_.replayer.budget(),
                                    [&](const Quads& data) { return accept(data); }) ||
             (plan == 0 && accept({}));
    });
    if (!is_done && !row_) {
      smt::Answer answer = inquiry_.ask(smt::Goal::row, [&](const smt::Candidate& candidate) {
        return accept(candidate.data) || row_;
      });
      if (answer.outcome == smt::Outcome::refuted) {
        if (answer.core.empty()) answer.core.push_back(subject_.top.body->span);
        analysis.satisfiable = Verdict::proved(Answer::no, grounds::solver, std::move(answer.core));
        return;
      }
    }
    analysis.satisfiable =
        row_ ? Verdict::witnessed(Answer::yes, row_) : Verdict::unknown(inquiry_.reason());
    analysis.nontrivially_satisfiable = decide_binding();
  }

 private:
  bool accept(const Quads& data) {
    if (may_bind_) binding_row_ = inquiry_.replayer.row(data, true);
    if (binding_row_ || !row_)
      row_ = binding_row_ ? binding_row_ : inquiry_.replayer.row(data, false);
    return may_bind_ ? binding_row_ != nullptr : row_ != nullptr;
  }

  Verdict decide_binding() {
    if (!may_bind_) return Verdict::proved(Answer::no, grounds::binds_nothing);
    if (!binding_row_ && row_) {
      const smt::Answer answer = inquiry_.ask(
          smt::Goal::binding_row, [&](const smt::Candidate& one) { return accept(one.data); });
      if (answer.outcome == smt::Outcome::refuted)
        return Verdict::proved(Answer::no, grounds::solver);
    }
    return binding_row_ ? Verdict::witnessed(Answer::yes, binding_row_)
                        : Verdict::unknown(inquiry_.reason());
  }

  Inquiry& inquiry_;
  const Subject& subject_;
  bool may_bind_;
  WitnessPtr row_, binding_row_;
};

}  // namespace

std::vector<Span> empty_places(const Pattern& pattern, const Facts& facts) {
  std::vector<const Pattern*> origins;
  find_origins(pattern, facts, origins);
  std::vector<Span> spans;
  for (const Pattern* origin : origins) {
    const std::size_t before = spans.size();
    for_each_expression(*origin, [&](const Expr& condition) {
      if (!facts.always_holds(condition)) spans.push_back(condition.span);
    });
    if (spans.size() == before) spans.push_back(origin->span);
  }
  return spans;
}

void decide_satisfiability(Inquiry& inquiry, Analysis& analysis) {
  if (const Ground* rule = syntactic_refutation(inquiry.subject)) {
    analysis.satisfiable = Verdict::proved(Answer::no, *rule, clashing_parts(inquiry, *rule));
  } else {
    RowSearch(inquiry).run(analysis);
  }
  if (analysis.satisfiable.answer() == Answer::no) {
    analysis.nontrivially_satisfiable = Verdict::proved(Answer::no, grounds::unsatisfiable);
  }
}

}  // namespace sparqlens::analysis
