#include "analyzer/analysis/search/scenarios.h"

#include <algorithm>

#include "analyzer/algebra/required.h"
#include "analyzer/analysis/search/copies.h"
#include "analyzer/analysis/search/crowding.h"
#include "analyzer/analysis/search/folding.h"
#include "analyzer/analysis/search/repair.h"

namespace sparqlens::analysis::search {

namespace {

struct Style {
  /// As Plan::attempt.
  unsigned choices;
  bool folds = false;
  /// Tries to bind every variable of the result.
  bool shows_all = false;
  bool after_match = false;
};

constexpr Style solution_styles[] = {{0}, {1}, {0, true}, {1, true}};
constexpr Style loss_styles[] = {
    {0}, {0, false, true, true}, {1, false, true}, {0, true}, {1, false, true, true}};

/// The styles that most often serve come first, and after them ever new ones.
Style style_of(unsigned attempt, std::span<const Style> first) {
  if (attempt < first.size()) return first[attempt];
  return {attempt, attempt % 3 == 0, attempt % 2 == 1, attempt % 4 == 3};
}

bool fill(Filling& filling, Style style) {
  const bool is_solution = repair(filling);
  if (style.folds != needs_folding(filling.sketch)) fold(filling);
  return is_solution;
}

/// One shown variable that is cheap to bind, or, in later attempts, another.
std::vector<VarId> one_shown_variable(const Subject& subject, unsigned attempt) {
  std::vector<VarId> bindable;
  for (const VarId var : subject.shown) {
    if (attempt == 0 && subject.result().always_bound(var)) return {var};
    if (!subject.result().never_bound(var)) bindable.push_back(var);
  }
  if (attempt == 1 || bindable.empty()) return bindable;
  return {bindable[attempt / 2 % bindable.size()]};
}

/// Adds rows to the group that the solution is in.
class GroupGrowth {
 public:
  GroupGrowth(Filling& filling, const Suspect& suspect, const AcceptPair& accept)
      : filling_(filling),
        focus_(filling.sketch.focus),
        group_(*suspect.node->as<Group>()),
        accept_(accept),
        open_(open_cells(filling, focus_.quads, focus_.keys)) {}

  bool offer(const Aggregate& aggregate) {
    const CellId argument = focus_.values[&aggregate - group_.aggregates.data()];
    if (aggregate.op == AggregateOp::max) prefer_number(filling_, argument);
    first_ = filling_.choices();
    data_ = emit(filling_, Layer::early);
    std::vector<CellId> feeding = filling_.sources(argument);
    std::erase_if(feeding, [&](CellId id) { return std::ranges::find(open_, id) == open_.end(); });
    const bool picks = aggregate.op == AggregateOp::min || aggregate.op == AggregateOp::max;
    if (!feeding.empty() && offer_copy(feeding, argument, picks)) return true;
    if (picks || aggregate.op == AggregateOp::sample) {
      if (feeding.size() < open_.size() && offer_copy(open_, argument, picks)) return true;
      // Other patterns may put values into the group that a small step does not pass.
      return picks && !feeding.empty() &&
             offer_copy(feeding, argument, false, aggregate.op == AggregateOp::max ? 4 : 5);
    }
    for (std::size_t i = 0; i < open_.size() && i < most_single_cells; ++i) {
      if (offer_copy({&open_[open_.size() - 1 - i], 1}, 0, false)) return true;
    }
    return offer_many();
  }

 private:
  static constexpr std::size_t most_single_cells = 3;

  bool offer_copy(std::span<const CellId> cells, CellId watched, bool also_reversed,
                  unsigned series = 0) {
    const bool varied = vary(filling_, cells, 1, watched, series);
    Quads added;
    if (varied) emit(filling_, focus_.quads, Layer::early, added);
    const Quads whole = varied && also_reversed ? emit(filling_, Layer::early) : Quads();
    filling_.restore(first_);
    remove_duplicates(added);
    return varied && (accept_(data_, added) || (also_reversed && accept_(whole, data_)));
  }

  /// For a condition such as COUNT(*) < 100: enough rows to pass any number in the query.
  bool offer_many() {
    const std::size_t count = filling_.subject.largest_threshold + 1;
    if (open_.empty() || count < 2 || count > most_copies) return false;
    Quads added;
    const auto counted = std::ranges::find_if(
        focus_.values, [&](CellId cell) { return std::ranges::find(open_, cell) != open_.end(); });
    const CellId cell = counted != focus_.values.end() ? *counted : open_.back();
    for (std::size_t copy = 1; copy <= count && vary(filling_, {&cell, 1}, copy, 0); ++copy) {
      emit(filling_, focus_.quads, Layer::early, added);
      filling_.restore(first_);
    }
    filling_.restore(first_);
    remove_duplicates(added);
    return accept_(data_, added);
  }

  Filling& filling_;
  const Focus& focus_;
  const Group& group_;
  const AcceptPair& accept_;
  std::vector<CellId> open_;
  Choices first_;
  Quads data_;
};

bool offer_group_growth(Filling& filling, const Suspect& suspect, const AcceptPair& accept) {
  const Group& group = *suspect.node->as<Group>();
  if (filling.sketch.focus.values.size() != group.aggregates.size()) return false;
  if (group.keys.empty() && accept({}, emit(filling, Layer::early))) return true;
  std::vector<const Aggregate*> aggregates = suspect.aggregates;
  std::ranges::stable_sort(aggregates, {}, &Aggregate::op);
  GroupGrowth growth(filling, suspect, accept);
  return std::ranges::any_of(aggregates, [&](const Aggregate* one) { return growth.offer(*one); });
}

}  // namespace

bool offer_solution(const Subject& subject, unsigned attempt, bool must_bind, eval::Budget& budget,
                    const AcceptData& accept) {
  const Style style = style_of(attempt, solution_styles);
  Plan plan{.attempt = style.choices};
  if (must_bind && subject.query.form == Form::select) {
    plan.wishes = one_shown_variable(subject, style.choices);
  }
  const Sketch sketch = make_sketch(subject, plan);
  Filling filling(subject, sketch, budget);
  // What the sketch takes for a clash may be none, so the first is replayed in any case.
  return (fill(filling, style) || attempt == 0) && accept(emit(filling, Layer::early));
}

bool offer_two_solutions(const Subject& subject, unsigned attempt, eval::Budget& budget,
                         const AcceptPair& accept) {
  const Style style = style_of(attempt, solution_styles);
  const Sketch sketch = make_sketch(subject, {.attempt = style.choices, .wishes = subject.shown});
  Filling filling(subject, sketch, budget);
  if (!fill(filling, style)) return false;
  const Choices first = filling.choices();
  const Quads data = emit(filling, Layer::early);
  return std::ranges::any_of(sketch.shown, [&](CellId cell) {
    filling.restore(first);
    return vary(filling, filling.sources(cell), 1, cell) &&
           accept(data, emit(filling, Layer::early));
  });
}

bool offer_losses(const Subject& subject, const Suspect& suspect, unsigned attempt,
                  eval::Budget& budget, const AcceptPair& accept) {
  const Style style = style_of(attempt, loss_styles);
  Plan plan{.attempt = style.choices, .target = suspect.node, .after_match = style.after_match};
  for (const Aggregate* aggregate : suspect.aggregates) plan.wishes.push_back(aggregate->result);
  if (style.shows_all || subject.query.form != Form::select) {
    plan.wishes.insert(plan.wishes.end(), subject.shown.begin(), subject.shown.end());
  }
  const Sketch sketch = make_sketch(subject, plan);
  Filling filling(subject, sketch, budget);
  if (!fill(filling, style)) return false;
  switch (suspect.kind) {
    case Suspect::Kind::group: return offer_group_growth(filling, suspect, accept);
    case Suspect::Kind::slice: return offer_crowding(filling, *suspect.node, accept);
    default: return accept(emit(filling, Layer::early), emit(filling, Layer::late));
  }
}

bool seems_to_match(const Subject& subject, const Pattern& part, unsigned attempt,
                    eval::Budget& budget) {
  const Sketch sketch = make_sketch(subject, {.attempt = attempt, .target = &part});
  const auto is_sketched = [&](const TriplePattern& triple) {
    return std::ranges::any_of(sketch.quads, [&](const SketchedQuad& quad) {
      return (triple.predicate.is_variable() || triple.predicate.term == quad.predicate.term) &&
             (triple.object.is_variable() || triple.object.term == quad.object.term);
    });
  };
  const auto may_be_present = [&](const Pattern* body) {
    bool all_sketched = part.span.contains(body->span);
    for_each_required_triple(
        *body, [&](const TriplePattern& one) { all_sketched = all_sketched && is_sketched(one); });
    return all_sketched && body->as<Bgp>() != nullptr;
  };
  Filling filling(subject, sketch, budget);
  return std::ranges::none_of(sketch.absent, may_be_present) && repair(filling);
}

}  // namespace sparqlens::analysis::search
