#include "analyzer/analysis/classes.h"

#include <algorithm>

#include "analyzer/analysis/grounds.h"
#include "analyzer/analysis/proofs/halting.h"
#include "analyzer/analysis/proofs/saturation.h"
#include "analyzer/analysis/proofs/stable_values.h"
#include "analyzer/analysis/search/endless.h"
#include "analyzer/analysis/search/scenarios.h"

namespace sparqlens::analysis {

namespace {

Computability finite(const Ground& rule, Answer monotonic) {
  return {Class::finite, Class::finite, Halts::always, monotonic, &rule, {}, nullptr};
}

class Classifier {
 public:
  Classifier(Inquiry& inquiry, std::span<const WitnessPtr> losses, const Analysis& analysis)
      : inquiry_(inquiry),
        subject_(inquiry.subject),
        analysis_(analysis),
        losses_(losses),
        is_monotonic_(analysis.monotonic.answer() == Answer::yes),
        constancy_(find_constancy()) {
    if (constancy_ != nullptr) return;
    patterns_ = quad_patterns(subject_.query);
    if (losses_.empty()) find_change();
  }

  Computability full_web() const {
    if (constancy_ != nullptr) return finite(*constancy_, Answer::yes);
    Computability result =
        bounded_by(losses_.empty() ? nullptr : losses_.front(), change_, grounds::loses_a_row,
                   grounds::streams, grounds::no_web_witness);
    result.halts = halts_on_full_web();
    return result;
  }

  Computability under_match() {
    if (constancy_ != nullptr) return finite(*constancy_, Answer::yes);
    const auto leads_nowhere = [](const QuadPattern& one) {
      return one.is_ground() || !one.is_matchable();
    };
    if (std::ranges::all_of(patterns_, leads_nowhere)) {
      return finite(grounds::ground_patterns, inherited_monotonicity());
    }
    return under_criterion(patterns_);
  }

  Computability under_all(const Computability& match) {
    if (constancy_ != nullptr) return finite(*constancy_, Answer::yes);
    // What `match` follows, `all` follows too.
    if (match.witness && match.value() != Class::unknown) return match;
    std::vector<QuadPattern> anything(1);
    if (std::ranges::any_of(patterns_, &QuadPattern::named)) anything.push_back({.named = true});
    return under_criterion(anything);
  }

  /// For `none` and the constant criteria.
  Computability under_finite_criterion(std::optional<std::size_t> seed_count, bool follows_links) {
    Answer monotonic = inherited_monotonicity();
    if (!is_monotonic_) {
      const auto starts_empty = [](const WitnessPtr& loss) { return loss->data().empty(); };
      if (std::ranges::any_of(losses_, starts_empty) || (seed_count > 1U && !losses_.empty())) {
        monotonic = Answer::no;
      } else if (seed_count == 1U && !follows_links && needs_data()) {
        monotonic = Answer::yes;
      }
    }
    return finite(grounds::finite_reach, monotonic);
  }

 private:
  Answer inherited_monotonicity() const { return is_monotonic_ ? Answer::yes : Answer::unknown; }

  bool needs_data() {
    inquiry_.begin();
    return inquiry_.attempt([&](eval::Budget&) {
      const eval::Result& result = inquiry_.replayer.on_empty_data();
      return result.rows.empty() && !result.lucky && !subject_.uses_now;
    });
  }

  const Ground* find_constancy() {
    if (!is_monotonic_) return nullptr;
    const Ground& rule = analysis_.monotonic.ground();
    if (&rule == &grounds::unsatisfiable || &rule == &grounds::constant) return &rule;
    // The one row that it can have is there from the start, and stays.
    inquiry_.begin();
    const bool is_settled = analysis_.nontrivially_satisfiable.answer() == Answer::no &&
                            !subject_.uses_now && inquiry_.attempt([&](eval::Budget&) {
                              return inquiry_.replayer.row({}, false) != nullptr;
                            });
    return is_settled ? &grounds::constant : nullptr;
  }

  void find_change() {
    const WitnessPtr& solution = analysis_.satisfiable.witness();
    if (!solution) return;
    inquiry_.begin();
    const auto accept = [&](const Quads& added) { return keep_if_change({}, added, change_); };
    if (inquiry_.attempt([&](eval::Budget&) { return accept(solution->data()); })) return;
    change_ = change_between_solutions();
    if (change_) return;
    search::Plans plans(subject_);
    inquiry_.attempt_plans([&](unsigned plan, eval::Budget& budget) {
      return plans.offer_solution(plan + 1, true, budget, accept);
    });
  }

  WitnessPtr change_between_solutions() {
    WitnessPtr change;
    inquiry_.attempt([&](eval::Budget& budget) {
      return search::offer_two_solutions(subject_, budget,
                                         [&](const Quads& data, const Quads& added) {
                                           return keep_if_change(data, added, change);
                                         });
    });
    return change;
  }

  bool keep_if_change(const Quads& data, const Quads& added, WitnessPtr& kept) {
    WitnessPtr change = inquiry_.replayer.change(data, added);
    if (!change || !inquiry_.replayer.holds_on_web(*change, false)) return false;
    kept = std::move(change);
    return true;
  }

  /// The class, or its bounds, given what witnesses there are.
  Computability bounded_by(const WitnessPtr& loss, const WitnessPtr& change, const Ground& for_loss,
                           const Ground& for_change, const Ground& for_neither) const {
    Computability result;
    result.witness = loss ? loss : change;
    result.best = loss ? Class::not_eventual : change ? Class::eventual : Class::finite;
    result.worst = is_monotonic_ ? Class::eventual : Class::not_eventual;
    result.monotonic = loss ? Answer::no : inherited_monotonicity();
    if (is_monotonic_) result.premises.push_back(&analysis_.monotonic.ground());
    if (result.witness) result.premises.push_back(&grounds::witness);
    if (result.value() != Class::unknown) {
      result.ground = loss ? &for_loss : &for_change;
    } else if (!analysis_.satisfiable.is_known()) {
      result.ground = &analysis_.satisfiable.ground();
    } else if (!analysis_.monotonic.is_known()) {
      result.ground = &grounds::monotonicity_unknown;
    } else {
      result.ground = inquiry_.ran_out() ? &grounds::budget : &for_neither;
    }
    return result;
  }

  bool has_one_row_at_most() const {
    return analysis_.nontrivially_satisfiable.answer() == Answer::no;
  }

  /// The number of rows, whichever they are, after which a machine may stop.
  std::optional<std::uint64_t> stopping_limit() const {
    const Modifiers& top = subject_.top;
    const bool is_ranked =
        top.limit() && top.order != nullptr && order_matters(*top.slice, subject_.facts);
    return is_ranked || subject_.query.form == Form::describe ? std::nullopt : top.limit();
  }

  Computability under_criterion(std::span<const QuadPattern> followed) {
    const std::optional<std::uint64_t> limit = stopping_limit();
    const bool one_is_enough = has_one_row_at_most() || limit == 1U ||
                               (subject_.shown.empty() && has_bounded_rows(subject_));
    if (is_monotonic_ && (one_is_enough || limit) && saturates(subject_, followed, one_is_enough)) {
      Computability result = finite(grounds::saturating, Answer::yes);
      result.premises.push_back(&analysis_.monotonic.ground());
      return result;
    }
    if (!is_monotonic_ && drowns(subject_, followed))
      return finite(grounds::drowning, Answer::unknown);
    inquiry_.begin();
    const WitnessPtr loss = endless(losses_, true, followed);
    WitnessPtr change;
    if (!loss) change = endless(change_ ? std::span(&change_, 1) : losses_, false, followed);
    if (!change && is_monotonic_ && change_) {
      const WitnessPtr other = change_between_solutions();
      if (other) change = endless({&other, 1}, false, followed);
    }
    Computability result = bounded_by(loss, change, grounds::endless_loss, grounds::endless_change,
                                      grounds::no_endless_witness);
    result.halts = result.best == Class::finite ? Halts::unknown : Halts::sometimes;
    return result;
  }

  WitnessPtr endless(std::span<const WitnessPtr> bases, bool as_loss,
                     std::span<const QuadPattern> followed) {
    WitnessPtr found;
    inquiry_.attempt([&](eval::Budget&) {
      std::vector<WitnessPtr> usable;
      std::ranges::copy_if(bases, std::back_inserter(usable), [&](const WitnessPtr& base) {
        return inquiry_.replayer.holds_on_web(*base, as_loss);
      });
      if (usable.empty()) return false;
      found =
          find_endless_witness(subject_, inquiry_.replayer, usable, as_loss, followed, patterns_);
      return true;
    });
    return found;
  }

  Halts halts_on_full_web() const {
    const WitnessPtr& solution = analysis_.satisfiable.witness();
    if (!solution || (losses_.empty() && !change_)) return Halts::unknown;
    const bool is_limited = stopping_limit().has_value();
    if (is_monotonic_ && (is_limited || has_one_row_at_most() || has_bounded_rows(subject_))) {
      return Halts::sometimes;
    }
    if (can_be_ruled_out(subject_)) return Halts::sometimes;
    return !is_limited && can_always_change(subject_, *solution) ? Halts::never : Halts::unknown;
  }

  Inquiry& inquiry_;
  const Subject& subject_;
  const Analysis& analysis_;
  std::span<const WitnessPtr> losses_;
  bool is_monotonic_;
  /// The rule by which the result is the same on all data, if any.
  const Ground* constancy_;
  std::vector<QuadPattern> patterns_;
  WitnessPtr change_;
};

}  // namespace

void decide_classes(Inquiry& inquiry, std::span<const WitnessPtr> web_losses,
                    std::optional<std::size_t> seed_count, Analysis& analysis) {
  Classifier classifier(inquiry, web_losses, analysis);
  const auto under = [&](Semantics semantics) -> Computability& {
    return analysis.computability[static_cast<std::size_t>(semantics)];
  };
  under(Semantics::full_web) = classifier.full_web();
  if (seed_count == 0U) {
    std::fill(analysis.computability.begin() + 1, analysis.computability.end(),
              finite(grounds::no_seeds, Answer::yes));
    return;
  }
  under(Semantics::match) = classifier.under_match();
  under(Semantics::all) = classifier.under_all(under(Semantics::match));
  under(Semantics::none) = classifier.under_finite_criterion(seed_count, false);
  under(Semantics::constant) = classifier.under_finite_criterion(seed_count, true);
}

}  // namespace sparqlens::analysis
