#include "analyzer/analysis/classes.h"

#include <algorithm>
#include <array>

#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/grounds.h"
#include "analyzer/analysis/proofs/fresh_rows.h"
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

/// The rule by which the result is the same on all data, if any.
const Ground* find_constancy(Inquiry& inquiry, const Analysis& analysis) {
  if (analysis.monotonic.answer() != Answer::yes) return nullptr;
  const Ground& rule = analysis.monotonic.ground();
  if (&rule == &grounds::unsatisfiable || &rule == &grounds::constant) return &rule;
  // The one row that it can have is there from the start, and stays.
  inquiry.begin();
  const bool is_settled =
      analysis.nontrivially_satisfiable.answer() == Answer::no && !inquiry.subject.uses_now &&
      inquiry.subject.query.stand_ins.empty() &&
      inquiry.attempt([&](eval::Budget&) { return inquiry.replayer.row({}, false) != nullptr; });
  return is_settled ? &grounds::constant : nullptr;
}

/// For a query that is not known to be constant.
class Classifier {
 public:
  Classifier(Inquiry& inquiry, std::span<const WitnessPtr> losses,
             std::optional<std::size_t> seed_count, const Analysis& analysis)
      : inquiry_(inquiry),
        subject_(inquiry.subject),
        analysis_(analysis),
        losses_(losses),
        seed_count_(seed_count),
        is_monotonic_(analysis.monotonic.answer() == Answer::yes),
        patterns_(quad_patterns(subject_.query)) {
    if (losses_.empty()) find_change();
  }

  Computability full_web() const {
    Computability result =
        bounded_by(losses_.empty() ? nullptr : losses_.front(), change_, grounds::loses_a_row,
                   grounds::streams, grounds::no_web_witness);
    result.halts = halts_on_full_web();
    return result;
  }

  Computability under_match() {
    const auto leads_nowhere = [](const QuadPattern& one) {
      return one.is_ground() || !one.is_matchable();
    };
    if (std::ranges::all_of(patterns_, leads_nowhere) && subject_.query.opaque.empty()) {
      return finite(grounds::ground_patterns, monotonic_from_seeds());
    }
    return under_criterion(patterns_, patterns_);
  }

  Computability under_all(const Computability& match) {
    // What `match` follows, `all` follows too.
    if (match.witness && match.value() != Class::unknown) return match;
    const std::array anything{QuadPattern{}, QuadPattern{.named = true}};
    const auto up_to = [&](bool named) { return std::span(anything).first(named ? 2 : 1); };
    bool has_graph = false;
    walk(subject_.query, [&](const Pattern& part) { has_graph |= !!part.as<Graph>(); });
    // A link goes into a named graph only where a pattern reads one, so that any engine follows it.
    return under_criterion(up_to(has_graph),
                           up_to(std::ranges::any_of(patterns_, &QuadPattern::named)));
  }

  /// For `none` and the constant criteria.
  Computability under_finite_criterion(bool follows_links) {
    Answer monotonic = monotonic_from_seeds();
    if (monotonic == Answer::unknown && seed_count_ == 1U && !follows_links && needs_data()) {
      monotonic = Answer::yes;
    }
    return finite(grounds::finite_reach, monotonic);
  }

 private:
  /// What holds under every criterion: a loss shows if each of its documents can be a seed's.
  Answer monotonic_from_seeds() const {
    if (is_monotonic_) return Answer::yes;
    const auto fits_seeds = [&](const WitnessPtr& loss) {
      return loss->data().empty() || seed_count_ > 1U;
    };
    return std::ranges::any_of(losses_, fits_seeds) ? Answer::no : Answer::unknown;
  }

  bool needs_data() {
    inquiry_.begin();
    return inquiry_.attempt([&](eval::Budget&) {
      const eval::Result& result = inquiry_.replayer.on_empty_data();
      return result.rows.empty() && !result.lucky && !subject_.uses_now;
    });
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
    result.monotonic = loss ? Answer::no : monotonic_from_seeds();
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

  /// The rule by which an endless traversal is bound to settle the result, if any.
  std::optional<Computability> settled_by(std::span<const QuadPattern> followed) const {
    const std::optional<std::uint64_t> limit = stopping_limit();
    const bool one_is_enough = has_one_row_at_most() || limit == 1U ||
                               (subject_.shown.empty() && has_bounded_rows(subject_));
    if (is_monotonic_ && (one_is_enough || limit) && saturates(subject_, followed, one_is_enough)) {
      Computability result = finite(grounds::saturating, Answer::yes);
      result.premises.push_back(&analysis_.monotonic.ground());
      return result;
    }
    if (!is_monotonic_ && drowns(subject_, followed)) {
      return finite(grounds::drowning, monotonic_from_seeds());
    }
    if (fills_subquery(subject_, followed)) {
      return finite(grounds::full_subquery, monotonic_from_seeds());
    }
    return std::nullopt;
  }

  /// A proof must allow for all that is `followed`; a witness draws its link from `linking`.
  Computability under_criterion(std::span<const QuadPattern> followed,
                                std::span<const QuadPattern> linking) {
    if (std::optional<Computability> settled = settled_by(followed)) return *std::move(settled);
    inquiry_.begin();
    const WitnessPtr loss = endless(losses_, true, linking);
    WitnessPtr change;
    if (!loss) change = endless(change_ ? std::span(&change_, 1) : losses_, false, linking);
    if (!change && is_monotonic_ && change_) {
      const WitnessPtr other = change_between_solutions();
      if (other) change = endless({&other, 1}, false, linking);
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
      found = find_endless_witness(subject_, inquiry_.replayer, usable, as_loss, followed);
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
  std::optional<std::size_t> seed_count_;
  bool is_monotonic_;
  std::vector<QuadPattern> patterns_;
  WitnessPtr change_;
};

}  // namespace

void decide_classes(Inquiry& inquiry, std::span<const WitnessPtr> web_losses,
                    std::optional<std::size_t> seed_count, Analysis& analysis) {
  const auto under = [&](Semantics semantics) -> Computability& {
    return analysis.computability[static_cast<std::size_t>(semantics)];
  };
  if (const Ground* rule = find_constancy(inquiry, analysis)) {
    analysis.computability.fill(finite(*rule, Answer::yes));
    under(Semantics::none) = under(Semantics::constant) =
        finite(grounds::finite_reach, Answer::yes);
  } else {
    Classifier classifier(inquiry, web_losses, seed_count, analysis);
    under(Semantics::full_web) = classifier.full_web();
    if (seed_count != 0U) {
      under(Semantics::match) = classifier.under_match();
      under(Semantics::all) = classifier.under_all(under(Semantics::match));
      under(Semantics::none) = classifier.under_finite_criterion(false);
      under(Semantics::constant) = classifier.under_finite_criterion(true);
    }
  }
  if (seed_count == 0U) {
    std::fill(analysis.computability.begin() + 1, analysis.computability.end(),
              finite(grounds::no_seeds, Answer::yes));
  }
}

}  // namespace sparqlens::analysis
