#include <algorithm>
#include <tuple>

#include "analyzer/analysis/grounds.h"
#include "analyzer/analysis/obstacle.h"
#include "analyzer/analysis/properties/persistence.h"
#include "analyzer/analysis/questions.h"
#include "analyzer/analysis/search/scenarios.h"

namespace sparqlens::analysis {

namespace {

constexpr std::size_t suspects_per_effort = 12;

/// The cheapest to show first; among OPTIONALs the first written, as a reader would expect.
std::vector<Suspect> in_search_order(std::vector<Suspect> suspects, const PreparedQuery& prepared) {
  const auto rank = [&](const Suspect& suspect) {
    constexpr int of_kind[] = {1, 0, 2};
    // A loss that shows only in a label cannot be replayed in an engine without the label service.
    const bool may_need_label =
        prepared.has_labels &&
        std::ranges::none_of(prepared.facts.of(*suspect.node).entries(), [&](const auto& entry) {
          return may_be(prepared.result().kinds(entry.var), kind::term) &&
                 !prepared.result().always_bound(entry.var);
        });
    return std::tuple(of_kind[static_cast<int>(suspect.kind)], may_need_label, suspect.span.begin);
  };
  std::ranges::stable_sort(suspects, {}, rank);
  const std::size_t most = suspects_per_effort * prepared.effort;
  if (suspects.size() > most) {
    // The last stays, since a slice is often the only operator that can lose a row.
    suspects.erase(suspects.begin() + static_cast<std::ptrdiff_t>(most) - 1, suspects.end() - 1);
  }
  return suspects;
}

/// The solver fills no LIMIT, and knows nothing of what SAMPLE and GROUP_CONCAT give.
bool suits_solver(const Suspect& suspect) {
  const auto is_numeric = [](const Aggregate* one) { return !about(one->op).is_up_to_engine; };
  return suspect.kind == Suspect::Kind::absence ||
         std::ranges::any_of(suspect.aggregates, is_numeric);
}

/// To the solver, such an aggregate has any value. If no filter reads it either, the solver has
/// nothing to go by.
bool only_shows_values(const Suspect& suspect, const PreparedQuery& prepared) {
  const Pattern* below = prepared.top.body;
  while (const auto* extend = below->as<Extend>()) below = extend->input.get();
  return below == suspect.node &&
         std::ranges::count(suspect.aggregates, AggregateOp::count, &Aggregate::op) == 0;
}

/// SAMPLE may keep its value, unless its group was empty.
bool is_up_to_luck(const Suspect& suspect) {
  const auto samples = [](const Aggregate* one) { return one->op == AggregateOp::sample; };
  return suspect.kind == Suspect::Kind::group && std::ranges::all_of(suspect.aggregates, samples);
}

/// What would match each of several bodies beside one dataset. A row may go only when all do.
struct JointMatch {
  Quads data, added;
  Span culprit;
  std::size_t count = 0;

  void add(const Quads& before, const Quads& late, Span body) {
    if (count == 0) std::tie(data, culprit) = std::tie(before, body);
    if (before != data) return;
    added.insert(added.end(), late.begin(), late.end());
    ++count;
  }
};

class LossSearch {
 public:
  LossSearch(Inquiry& inquiry, Analysis& analysis)
      : inquiry_(inquiry), prepared_(inquiry.prepared), analysis_(analysis) {}

  /// Decides one of the two properties, which the syntactic proof left at these suspects.
  void decide(Likeness likeness, std::vector<Suspect> suspects) {
    Verdict& verdict = verdict_for(likeness);
    if (verdict.is_known()) return;
    suspects = in_search_order(std::move(suspects), prepared_);
    // The same candidates show no weak loss where they showed no loss at all.
    if (likeness == Likeness::equal || analysis_.monotonic.is_known()) {
      inquiry_.begin();
      search(likeness, suspects);
    }
    if (verdict.is_known()) return;
    const std::optional<Refutation> refutation =
        is_worth_solving(suspects) ? ask_solver(likeness, suspects.front().span) : std::nullopt;
    strict_count_ = suspects.size();
    // The solver does not count solutions, and each has new terms of its own.
    if (refutation && !prepared_.mints) {
      verdict = Verdict::proved(Answer::yes, refutation->proof);
    } else if (!verdict.is_known()) {
      verdict = unknown_verdict(inquiry_, suspects);
    }
  }

  std::vector<WitnessPtr> web_losses;

 private:
  Verdict& verdict_for(Likeness likeness) {
    return likeness == Likeness::equal ? analysis_.monotonic : analysis_.weakly_monotonic;
  }

  /// Not where the search failed for luck or for size, nor for the weak property where the solver
  /// and the search have just failed at the same places for the strict one.
  bool is_worth_solving(const std::vector<Suspect>& suspects) const {
    if (suspects.empty() || !analysis_.satisfiable.is_known() ||
        !std::ranges::all_of(suspects, suits_solver)) {
      return false;
    }
    const auto is_only_shown = [&](const Suspect& one) {
      return only_shows_values(one, prepared_);
    };
    const auto is_hopeless = [&](eval::Budget& budget) {
      const Pattern* first = suspects.front().node;
      const search::Prospect prospect =
          search::prospect_of(prepared_, {.target = first, .ends_at_target = true}, budget);
      if (prospect != search::Prospect::matches) return prospect == search::Prospect::with_luck;
      return std::ranges::any_of(suspects, is_only_shown) ||
             search::prospect_of(prepared_,
                                 {.target = first, .after_match = true, .wishes = prepared_.shown},
                                 budget) == search::Prospect::with_luck;
    };
    return prepared_.effort > 1 ||
           !(inquiry_.replayer.met_luck() || inquiry_.ran_out() ||
             (!analysis_.monotonic.is_known() && suspects.size() == strict_count_) ||
             inquiry_.attempt(is_hopeless));
  }

  void search(Likeness likeness, const std::vector<Suspect>& suspects) {
    std::vector<search::Plans> plans(suspects.size(), search::Plans(prepared_));
    inquiry_.attempt_plans([&](unsigned plan, eval::Budget&) {
      // Without a solution to start from, only the first plan is worth its cost.
      if (plan > 0 && !analysis_.satisfiable.is_known()) return true;
      JointMatch joint;
      for (std::size_t i = 0; i < suspects.size(); ++i) {
        if (is_up_to_luck(suspects[i]) && (plan > 0 || likeness == Likeness::contained)) continue;
        const auto accepts = [&](const Quads& data, const Quads& added) {
          if (accept(data, added, likeness, suspects[i].span)) return true;
          if (suspects[i].kind == Suspect::Kind::absence) joint.add(data, added, suspects[i].span);
          return false;
        };
        const auto offers = [&](eval::Budget& budget) {
          return plans[i].offer_losses(suspects[i], plan, budget, accepts);
        };
        if (inquiry_.attempt(offers)) return true;
      }
      return joint.count > 1 && accept(joint.data, joint.added, likeness, joint.culprit);
    });
  }

  std::optional<Refutation> ask_solver(Likeness likeness, Span culprit) {
    const smt::Goal goal =
        likeness == Likeness::equal ? smt::Goal::lost_row : smt::Goal::weakly_lost_row;
    return inquiry_.ask(goal, [&](const smt::Candidate& candidate) {
      accept(candidate.data, candidate.added, likeness, culprit);
      return verdict_for(likeness).is_known();
    });
  }

  /// The data of a loss gives a row, which the search for one may have missed.
  void settle_satisfiability(const Quads& data) {
    for (const bool must_bind : {false, true}) {
      Verdict& verdict = must_bind ? analysis_.nontrivially_satisfiable : analysis_.satisfiable;
      if (verdict.is_known()) continue;
      if (WitnessPtr row = inquiry_.replayer.row(data, must_bind)) {
        verdict = Verdict::witnessed(Answer::yes, std::move(row));
      }
    }
  }

  bool accept(const Quads& data, const Quads& added, Likeness likeness, Span culprit) {
    const WitnessPtr loss = inquiry_.replayer.loss(data, added, likeness);
    if (!loss) return false;
    settle_satisfiability(loss->data());
    const bool is_web = inquiry_.replayer.holds_on_web(*loss, true);
    if (is_web) web_losses.push_back(loss);
    if (analysis_.monotonic.answer() != Answer::no) {
      analysis_.monotonic = Verdict::witnessed(Answer::no, loss, {culprit});
    }
    if (!analysis_.weakly_monotonic.is_known()) {
      const WitnessPtr weak_loss = likeness == Likeness::contained
                                       ? loss
                                       : inquiry_.replayer.loss(*loss, Likeness::contained);
      if (weak_loss)
        analysis_.weakly_monotonic = Verdict::witnessed(Answer::no, weak_loss, {culprit});
    }
    return is_web || likeness == Likeness::contained;
  }

  Inquiry& inquiry_;
  const PreparedQuery& prepared_;
  Analysis& analysis_;
  /// How many suspects the strict property had.
  std::size_t strict_count_ = 0;
};

}  // namespace

std::vector<WitnessPtr> decide_monotonicity(Inquiry& inquiry, const Fragments& fragments,
                                            Analysis& analysis) {
  const PreparedQuery& prepared = inquiry.prepared;
  const auto conclude = [&](Proof proof) {
    analysis.monotonic = Verdict::proved(Answer::yes, proof);
    analysis.weakly_monotonic = Verdict::proved(Answer::yes, proof.therefore(grounds::monotonic));
    return std::vector<WitnessPtr>();
  };
  if (const std::optional<Proof> empty = analysis.satisfiable.proof())
    return conclude(empty->therefore(grounds::unsatisfiable));

  const auto proof_of = [&](const Persistence& found) {
    return found.ground != nullptr ? Proof::admit(*found.ground, prepared.query) : std::nullopt;
  };
  Persistence strict = prove_persistence(prepared, Need::exact);
  if (const std::optional<Proof> proof = proof_of(strict))
    return conclude(strict.is_constant ? proof->therefore(grounds::constant) : *proof);

  // Only a SELECT has rows that can fill up; for the other forms the two proofs are one.
  Persistence weak =
      prepared.query.form == Form::select ? prove_persistence(prepared, Need::keep) : strict;
  if (const std::optional<Proof> proof = proof_of(weak)) {
    analysis.weakly_monotonic = Verdict::proved(
        Answer::yes, proof->therefore(fragments.well_designed ? grounds::well_designed
                                                              : grounds::rows_only_fill));
  }

  LossSearch search(inquiry, analysis);
  search.decide(Likeness::equal, std::move(strict.suspects));
  if (const std::optional<Proof> proof = analysis.monotonic.proof()) return conclude(*proof);
  if (prepared.query.form != Form::select && !analysis.monotonic.is_known()) {
    analysis.weakly_monotonic = analysis.monotonic;
  } else {
    search.decide(Likeness::contained, std::move(weak.suspects));
  }
  return std::move(search.web_losses);
}

}  // namespace sparqlens::analysis
