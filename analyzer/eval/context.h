#pragma once

#include <unordered_map>

#include "analyzer/eval/certainty/certainty.h"
#include "analyzer/eval/evaluator.h"

namespace sparqlens::eval {

/// What all parts of one evaluation share.
class Context {
 public:
  Context(const Query& query, const Options& options, Budget& budget)
      : query(query), terms(*query.terms), options(options), budget(budget) {}

  const Query& query;
  TermPool& terms;
  const Options& options;
  Budget& budget;
  bool lucky = false;

  /// Whether another engine may have another value in this one's place.
  bool is_open(Term term) const { return term.is_arbitrary() || doubt_about(term).is_unordered; }

  /// The outcome of something that engines may do otherwise: ours, or arbitrary in a replay.
  Term open(Term ours) const { return options.replay ? terms.arbitrary() : ours; }

  /// Notes a string whose parts another engine may put in another order.
  void mark_unordered(Term text) { doubts_[text].is_unordered = true; }

  /// Our result, of which a replay keeps only what is certain.
  Term judged(Term ours, Certainty certainty);
  /// Whether it was computed, and another engine may spell it otherwise.
  bool is_respelt(Term term) const { return doubt_about(term).is_respelt; }
  /// Whether it joins with the same terms on every engine.
  bool has_known_identity(Term term) const {
    const Doubt doubt = doubt_about(term);
    return !term.is_arbitrary() && !doubt.is_unordered && !doubt.is_respelt;
  }
  /// How far from a computed number another engine's may be.
  double slack_of(Term term) const { return doubt_about(term).slack; }

  void spend_on_text(std::size_t bytes) const { budget.spend(bytes / 16); }
  void spend_on_row(std::size_t width) const { budget.spend(1 + width / 2); }

  Term now();

  /// BNODE(label) gives one node for as long as the solution is the same.
  Term labelled_blank(Term label);
  void begin_solution() {
    if (!labelled_blanks_.empty()) labelled_blanks_.clear();
  }

 private:
  struct Doubt {
    bool is_unordered = false, is_respelt = false;
    double slack = 0;
  };

  Doubt doubt_about(Term term) const { return doubts_.empty() ? Doubt() : noted_doubt(term); }
  Doubt noted_doubt(Term term) const;

  Term now_;
  std::unordered_map<Term, Doubt> doubts_;
  std::unordered_map<Term, Term> labelled_blanks_;
};

}  // namespace sparqlens::eval
