#include <algorithm>

#include "analyzer/analysis/search/copies.h"
#include "analyzer/analysis/search/growth.h"
#include "analyzer/analysis/search/nearby.h"
#include "analyzer/analysis/search/steering.h"
#include "analyzer/rdf/literal.h"

namespace sparqlens::analysis::search {

namespace {

class GroupGrowth {
 public:
  GroupGrowth(Instance& instance, const Suspect& suspect, const AcceptPair& accept)
      : instance_(instance),
        focus_(instance.sketch.focus),
        group_(*suspect.node->as<Group>()),
        accept_(accept),
        open_(open_cells(instance, focus_.quads, focus_.keys)) {}

  bool offer(const Aggregate& aggregate) {
    const CellId argument = focus_.values[&aggregate - group_.aggregates.data()];
    if (aggregate.op == AggregateOp::max) prefer_number(instance_, argument);
    if (first_ != instance_.choices()) {
      first_ = instance_.choices();
      data_ = emit(instance_, Layer::early);
    }
    std::vector<CellId> feeding = instance_.sources(argument);
    std::erase_if(feeding, [&](CellId id) { return std::ranges::find(open_, id) == open_.end(); });
    const bool picks = aggregate.op == AggregateOp::min || aggregate.op == AggregateOp::max;
    if (!feeding.empty() && offer_copy(feeding, argument, picks)) return true;
    if (picks || aggregate.op == AggregateOp::sample) {
      if (feeding.size() < open_.size() && offer_copy(open_, argument, picks)) return true;
      // Other patterns may put values into the group that a small step does not pass.
      return picks && !feeding.empty() &&
             offer_copy(feeding, argument, false, aggregate.op == AggregateOp::max ? 4 : 5);
    }
    // A sum that has passed a threshold falls back below it.
    if (aggregate.op != AggregateOp::count && !feeding.empty() && offer_opposite(argument)) {
      return true;
    }
    // Rounding hides a small step.
    if (aggregate.op != AggregateOp::count && !feeding.empty() &&
        offer_copy(feeding, argument, false, 4))
      return true;
    for (std::size_t i = 0; i < open_.size() && i < most_single_cells; ++i) {
      if (offer_copy({&open_[open_.size() - 1 - i], 1}, 0, false)) return true;
    }
    return offer_many();
  }

 private:
  static constexpr std::size_t most_single_cells = 3;

  bool offer_copy(std::span<const CellId> cells, CellId watched, bool also_reversed,
                  unsigned series = 0) {
    instance_.excuse(focus_.later_constraints);
    const bool varied = vary(instance_, cells, 1, watched, series);
    instance_.excuse({});
    const Quads whole = varied && also_reversed ? emit(instance_, Layer::early) : Quads();
    Quads added;
    if (varied) emit_row(added);
    instance_.restore(first_);
    return varied && (accept_(data_, added) || (also_reversed && accept_(whole, data_)));
  }

  /// One more row for the group, however many its COUNT asks for.
  void emit_row(Quads& out) {
    for (CellId id = 1; id < instance_.sketch.cells.size(); ++id) {
      const Cell& cell = instance_.sketch.cells[id];
      if (cell.source == Cell::Source::count &&
          std::ranges::count(group_.aggregates, cell.var, &Aggregate::result) > 0) {
        instance_.choose(id, instance_.terms().integer(1));
      }
    }
    emit(instance_, focus_.quads, Layer::early, out);
  }

  bool offer_opposite(CellId argument) {
    const double value = approximate_number(instance_.value(argument)).value_or(0);
    Ways ways;
    Quads added;
    if (value != 0 &&
        Steering(instance_, ways).set_cell(argument, number_term(instance_.terms(), -2 * value))) {
      emit(instance_, focus_.quads, Layer::early, added);
    }
    instance_.restore(first_);
    return !added.empty() && accept_(data_, added);
  }

  /// For a condition such as COUNT(*) < 100: enough rows to pass any number in the query.
  bool offer_many() {
    const std::size_t count = instance_.prepared.largest_compared + 1;
    if (open_.empty() || count < 2) return false;
    expect_copies(instance_, count);
    Quads added;
    const auto counted = std::ranges::find_if(
        focus_.values, [&](CellId cell) { return std::ranges::find(open_, cell) != open_.end(); });
    const CellId cell = counted != focus_.values.end() ? *counted : open_.back();
    for (std::size_t copy = 1; copy <= count && vary(instance_, {&cell, 1}, copy, 0); ++copy) {
      emit_row(added);
      instance_.restore(first_);
    }
    instance_.restore(first_);
    return accept_(data_, added);
  }

  Instance& instance_;
  const TargetCells& focus_;
  const Group& group_;
  const AcceptPair& accept_;
  std::vector<CellId> open_;
  Choices first_;
  Quads data_;
};

}  // namespace

bool offer_group_growth(Instance& instance, const Suspect& suspect, const AcceptPair& accept) {
  const Group& group = *suspect.node->as<Group>();
  if (instance.sketch.focus.values.size() != group.aggregates.size()) return false;
  if (group.keys.empty() && accept({}, emit(instance, Layer::early))) return true;
  std::vector<const Aggregate*> aggregates = suspect.aggregates;
  std::ranges::stable_sort(aggregates, {}, &Aggregate::op);
  GroupGrowth growth(instance, suspect, accept);
  return std::ranges::any_of(aggregates, [&](const Aggregate* one) { return growth.offer(*one); });
}

}  // namespace sparqlens::analysis::search
