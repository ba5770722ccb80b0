#pragma once

#include <memory>
#include <vector>

#include "analyzer/analysis/prepared_query.h"
#include "analyzer/analysis/replay/quad_set.h"
#include "analyzer/analysis/replay/row_comparison.h"
#include "analyzer/analysis/verdict.h"
#include "analyzer/eval/evaluator.h"

namespace sparqlens::web {
struct Reach;
}

namespace sparqlens::analysis {

class Chain;

NamedRow named_row(const eval::Result& result, std::size_t index);

/// The values of NOW() that a search builds its candidates for; one empty Term if NOW() is unused.
std::vector<Term> instants_for(const PreparedQuery& prepared);

/// Runs the query on candidates. Each check gives a Witness if the candidate shows the claim
/// without luck, and null if not; all may throw eval::OutOfSteps.
class Replayer {
 public:
  explicit Replayer(const PreparedQuery& prepared);

  /// Starts a new search with the full number of steps.
  void begin() {
    budget_ = eval::Budget(prepared_.steps);
    met_luck_ = false;
  }
  eval::Budget& budget() { return budget_; }
  /// Whether a replay since `begin` hung on a choice of the engine.
  bool met_luck() const { return met_luck_; }

  WitnessPtr row(const Quads& data, bool must_bind);
  WitnessPtr loss(Quads data, Quads added, Likeness likeness);
  /// The same for the data of a witness.
  WitnessPtr loss(Witness candidate, Likeness likeness);
  WitnessPtr change(Quads data, Quads added);
  /// The rows on empty data.
  const eval::Result& on_empty_data() { return *run({}, views_.front()); }

  /// Whether a witness of loss or change is also one as a Web: its two documents share no blank
  /// node, and a machine cannot stop at the LIMIT before it has committed itself.
  bool holds_on_web(const Witness& witness, bool as_loss);
  /// Puts an endless chain between the two documents of a witness.
  WitnessPtr endless(const Witness& base, const Chain& chain, bool as_loss);
  /// Publishes the triples, with or without incoming links, and compares the result on the part
  /// that is reached with that on the whole Web.
  WitnessPtr unreached(Quads triples, bool lists_incoming, const web::Reach& reach);

  /// Whether a witness given out so far would fail if the label service bound nothing.
  bool depended_on_label() const { return depended_on_label_; }
  /// The same, if what the dialect's engine defines were unknown.
  bool depended_on_engine() const { return depended_on_engine_; }

 private:
  friend class PairReplayer;

  using ResultPtr = std::shared_ptr<const eval::Result>;

  struct Memo {
    Quads data;
    const eval::Options* view;
    ResultPtr result;
  };

  /// No quad may stand twice in `data`.
  ResultPtr run(const Quads& data, const eval::Options& view);
  template <class Check>
  WitnessPtr confirm(Witness witness, Check check);
  bool differs(const eval::Result& before, const eval::Result& after, bool as_loss,
               Likeness likeness, Witness& witness);
  bool leaves_room(const eval::Result& result, bool as_loss) const;
  WitnessPtr change(Witness candidate);
  bool holds_with_links(Witness& witness, const Chain& chain, bool as_loss,
                        const eval::Options& view);
  Witness comparing(Quads data, Quads added) const;

  const PreparedQuery& prepared_;
  eval::Budget budget_;
  std::vector<eval::Options> views_;
  eval::Options without_labels_, without_engine_, without_either_;
  std::vector<Memo> memos_;
  bool met_luck_ = false;
  bool depended_on_label_;
  bool must_try_without_labels_;
  bool depended_on_engine_ = false;
  bool must_try_without_engine_;
};

}  // namespace sparqlens::analysis
