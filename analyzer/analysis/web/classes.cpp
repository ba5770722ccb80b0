#include <algorithm>
#include <array>

#include "analyzer/algebra/required.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/facts/stable_values.h"
#include "analyzer/analysis/grounds.h"
#include "analyzer/analysis/questions.h"
#include "analyzer/analysis/search/scenarios.h"
#include "analyzer/analysis/web/endless.h"
#include "analyzer/analysis/web/fresh_rows.h"
#include "analyzer/analysis/web/halting.h"
#include "analyzer/analysis/web/saturation.h"

namespace sparqlens::analysis {

namespace {

Computability finite(Proof proof, Answer monotonic) {
  return {Class::finite, {Class::finite, proof}, {Halts::always, proof}, monotonic, &proof.rule()};
}

/// The rule by which the result is the same on all data, if any.
std::optional<Proof> find_constancy(Inquiry& inquiry, const Analysis& analysis) {
  const std::optional<Proof> proof = analysis.monotonic.proof();
  if (!proof || &proof->rule() == &grounds::unsatisfiable || &proof->rule() == &grounds::constant)
    return proof;
  // The one row that it can have is there from the start, and stays.
  inquiry.begin();
  const bool is_settled =
      analysis.nontrivially_satisfiable.answer() == Answer::no && !inquiry.prepared.uses_now &&
      inquiry.prepared.query.stand_ins.empty() &&
      inquiry.attempt([&](eval::Budget&) { return inquiry.replayer.row({}, false) != nullptr; });
  return is_settled ? std::optional(proof->therefore(grounds::constant)) : std::nullopt;
}

/// For a query that is not known to be constant.
class Classifier {
 public:
  Classifier(Inquiry& inquiry, std::span<const WitnessPtr> losses,
             std::optional<std::size_t> seed_count, const Analysis& analysis)
      : inquiry_(inquiry),
        prepared_(inquiry.prepared),
        analysis_(analysis),
        losses_(losses),
        seed_count_(seed_count),
        is_monotonic_(analysis.monotonic.answer() == Answer::yes),
        patterns_(quad_patterns(prepared_.query)) {
    if (losses_.empty()) find_change();
  }

  Computability full_web() const {
    Computability result =
        bounded_by(losses_.empty() ? nullptr : losses_.front(), change_, grounds::loses_a_row,
                   grounds::streams, grounds::no_web_witness);
    if (const std::optional<Proof> proof = admit(grounds::halting))
      result.halts = {halts_on_full_web(), *proof};
    return result;
  }

  Computability under_match() {
    const auto leads_nowhere = [](const QuadPattern& one) {
      return one.is_ground() || !one.is_matchable();
    };
    const std::optional<Proof> proof = admit(grounds::ground_patterns);
    if (proof && std::ranges::all_of(patterns_, leads_nowhere))
      return finite(*proof, monotonic_from_seeds());
    return under_criterion(patterns_, patterns_);
  }

  Computability under_all(const Computability& match) {
    // What `match` follows, `all` follows too.
    if (match.witness && match.value() != Class::unknown) return match;
    const std::array anything{QuadPattern{}, QuadPattern{.named = true}};
    const auto up_to = [&](bool named) { return std::span(anything).first(named ? 2 : 1); };
    bool has_graph = false;
    walk(prepared_.query, [&](const Pattern& part) { has_graph |= !!part.as<Graph>(); });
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
  std::optional<Proof> admit(const Ground& rule) const {
    return Proof::admit(rule, prepared_.query);
  }

  /// What holds under every criterion: a loss shows if each of its documents can be a seed's.
  Answer monotonic_from_seeds() const {
    if (is_monotonic_) return Answer::yes;
    const auto fits_seeds = [&](const WitnessPtr& loss) {
      return loss->data().empty() || seed_count_ > 1U;
    };
    return std::ranges::any_of(losses_, fits_seeds) ? Answer::no : Answer::unknown;
  }

  bool needs_data() {
    if (!prepared_.query.stand_ins.empty() || prepared_.has_magic) {
      // A trial would tell only of one of the things that these stand for.
      bool needs_triple = false;
      for_each_required_triple(*prepared_.query.root,
                               [&](const TriplePattern&) { needs_triple = true; });
      return needs_triple;
    }
    inquiry_.begin();
    return inquiry_.attempt([&](eval::Budget&) {
      const eval::Result& result = inquiry_.replayer.on_empty_data();
      return result.rows.empty() && !result.lucky && !prepared_.uses_now;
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
    search::Plans plans(prepared_);
    inquiry_.attempt_plans([&](unsigned plan, eval::Budget& budget) {
      return plans.offer_solution(plan + 1, true, budget, accept);
    });
  }

  WitnessPtr change_between_solutions() {
    WitnessPtr change;
    inquiry_.attempt([&](eval::Budget& budget) {
      return search::offer_two_solutions(prepared_, budget,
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
    if (const std::optional<Proof> proof = analysis_.monotonic.proof())
      result.worst = {Class::eventual, *proof};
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
    const Modifiers& top = prepared_.top;
    const bool is_ranked =
        top.limit() && top.order != nullptr && order_matters(*top.slice, prepared_.facts);
    return is_ranked || prepared_.query.form == Form::describe ? std::nullopt : top.limit();
  }

  /// The rule by which an endless traversal is bound to settle the result, if any.
  const Ground* settling_rule(std::span<const QuadPattern> followed) const {
    const std::optional<std::uint64_t> limit = stopping_limit();
    const bool one_is_enough = has_one_row_at_most() || limit == 1U ||
                               (prepared_.shown.empty() && has_bounded_rows(prepared_));
    if (is_monotonic_ && (one_is_enough || limit) && saturates(prepared_, followed, one_is_enough))
      return &grounds::saturating;
    if (!is_monotonic_ && drowns(prepared_, followed)) return &grounds::drowning;
    return fills_subquery(prepared_, followed) ? &grounds::full_subquery : nullptr;
  }

  /// A proof must allow for all that is `followed`; a witness draws its link from `linking`.
  Computability under_criterion(std::span<const QuadPattern> followed,
                                std::span<const QuadPattern> linking) {
    const Ground* rule = settling_rule(followed);
    if (const std::optional<Proof> proof = rule != nullptr ? admit(*rule) : std::nullopt) {
      if (inquiry_.doubts_proofs() && by_witnesses(linking).witness)
        throw Contradiction(rule->name);
      Computability settled = finite(*proof, monotonic_from_seeds());
      if (rule == &grounds::saturating) settled.premises.push_back(&analysis_.monotonic.ground());
      return settled;
    }
    return by_witnesses(linking);
  }

  Computability by_witnesses(std::span<const QuadPattern> linking) {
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
    if (result.best != Class::finite) result.halts = {Halts::sometimes, grounds::finite_reach};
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
      found = find_endless_witness(prepared_, inquiry_.replayer, usable, as_loss, followed);
      return true;
    });
    return found;
  }

  Halts halts_on_full_web() const {
    const WitnessPtr& solution = analysis_.satisfiable.witness();
    if (!solution || (losses_.empty() && !change_)) return Halts::unknown;
    const bool is_limited = stopping_limit().has_value();
    if (is_monotonic_ && (is_limited || has_one_row_at_most() || has_bounded_rows(prepared_))) {
      return Halts::sometimes;
    }
    if (can_be_ruled_out(prepared_)) return Halts::sometimes;
    return !is_limited && can_always_change(prepared_, *solution) ? Halts::never : Halts::unknown;
  }

  Inquiry& inquiry_;
  const PreparedQuery& prepared_;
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
  if (const std::optional<Proof> proof = find_constancy(inquiry, analysis)) {
    analysis.computability.fill(finite(*proof, Answer::yes));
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
