#include "analyzer/analysis/search/copies.h"

#include <algorithm>

#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/search/nearby.h"
#include "analyzer/analysis/search/repair.h"
#include "analyzer/analysis/search/steering.h"
#include "analyzer/rdf/literal.h"
#include "analyzer/rdf/vocabulary.h"

namespace sparqlens::analysis::search {

namespace {

using Source = Cell::Source;

/// The constants that the constraints compare a cell with, as in `?x IN (:a, :b)`.
std::vector<Term> constants_beside(Instance& instance, CellId cell) {
  std::vector<Term> constants;
  for (const Constraint& constraint : instance.sketch.constraints) {
    const Formula& formula = constraint.formula;
    if (std::ranges::find(formula.inputs, cell, &std::pair<VarId, CellId>::second) ==
        formula.inputs.end()) {
      continue;
    }
    walk(*formula.expression, [&](const Expr& part) {
      if (part.op == Op::constant && part.term != instance.value(cell))
        constants.push_back(part.term);
    });
  }
  return constants;
}

/// Tries changes to a solution, and undoes those that spoil it or that leave `watched` as it was.
class Trial {
 public:
  Trial(Instance& instance, CellId watched)
      : instance_(instance),
        watched_(watched),
        before_(instance.choices()),
        old_value_(instance.value(watched)),
        old_distance_(instance.distance()) {}

  bool keeps(bool changed) {
    if (changed && shows() && instance_.distance() <= old_distance_) return true;
    instance_.restore(before_);
    return false;
  }

  /// Lets the other cells follow the one that changed.
  bool keeps_after_repair(CellId cell, Term term) {
    if (!instance_.choose(cell, term)) return false;
    instance_.lock(cell);
    if (shows() && instance_.distance() > old_distance_) repair(instance_);
    instance_.lock(0);
    return keeps(true);
  }

 private:
  bool shows() {
    const Term value = instance_.value(watched_);
    return watched_ == 0 || (value && value != old_value_);
  }

  Instance& instance_;
  CellId watched_;
  Choices before_;
  Term old_value_;
  unsigned old_distance_;
};

/// Gives one cell another value that keeps the solution, and changes `watched` if that is not 0.
bool vary_cell(Instance& instance, CellId cell, std::size_t index, CellId watched,
               unsigned first_series) {
  const Term present = instance.value(cell);
  const auto candidate = [&](unsigned tried) {
    return variation(instance.terms(), present, (first_series + tried) % series_count, index);
  };
  const bool is_row = instance.sketch.cells[cell].source == Source::row_choice;
  if (watched == 0 && !is_row && !instance.is_constrained(cell)) {
    return instance.choose(cell, candidate(0));
  }
  Trial trial(instance, watched);
  for (unsigned tried = 0; tried < series_count; ++tried) {
    if (trial.keeps(instance.choose(cell, candidate(tried)))) return true;
  }
  const std::vector<Term> constants = constants_beside(instance, cell);
  if (index <= constants.size() && trial.keeps(instance.choose(cell, constants[index - 1])))
    return true;
  return trial.keeps_after_repair(cell, candidate(0)) ||
         trial.keeps_after_repair(cell, candidate(1));
}

/// Works backwards from another value, for an expression that small changes to its inputs leave
/// alone.
bool steer_away(Instance& instance, CellId watched, std::size_t index, unsigned first_series) {
  constexpr unsigned most_ways = 12;
  const Term present = instance.value(watched);
  Trial trial(instance, watched);
  for (unsigned series = first_series; series < first_series + 2; ++series) {
    const Term target = variation(instance.terms(), present, series % series_count, index);
    Ways ways;
    for (unsigned tried = 0; target && tried < most_ways && (tried == 0 || ways.advance());
         ++tried) {
      if (trial.keeps(Steering(instance, ways).set_cell(watched, target))) return true;
    }
  }
  return false;
}

std::vector<CellId> cells_in(const Instance& instance, const SketchedQuad& quad) {
  std::vector<CellId> cells;
  for (const SketchedTerm& place : {quad.subject, quad.predicate, quad.object, quad.graph}) {
    if (instance.sketch.cells[place.cell].source == Source::free) {
      cells.push_back(place.cell);
    } else if (place.cell != 0) {
      std::ranges::copy(instance.sources(place.cell), std::back_inserter(cells));
    }
  }
  return cells;
}

/// What the copies of a COUNT differ in: its argument, or else one cell that few quads hold.
std::vector<CellId> counted_cells(const Instance& instance, const Cell& count) {
  std::vector<CellId> open = open_cells(instance, count.quads, count.keys);
  std::erase_if(open, [&](CellId id) { return instance.sketch.cells[id].source == Source::count; });
  std::vector<std::size_t> uses = uses_of_cells(instance, count.quads);
  for (const CellId key : count.keys) {
    for (const CellId cell : instance.sources(key)) uses[cell] += instance.sketch.quads.size();
  }
  if (count.other != 0) {
    for (const CellId cell : instance.sources(count.other)) uses[cell] = 0;
  }
  std::ranges::stable_sort(open, {}, [&](CellId cell) { return uses[cell]; });
  return open;
}

void emit_plain(Instance& instance, Range quads, Layer layer, Quads& out) {
  instance.budget().spend(quads.end - quads.begin);
  instance.emitted_at.resize(instance.sketch.quads.size());
  for (std::size_t i = quads.begin; i < quads.end; ++i) {
    const SketchedQuad& sketched = instance.sketch.quads[i];
    if (sketched.late != (layer == Layer::late)) continue;
    const Quad quad{instance.value(sketched.subject), instance.value(sketched.predicate),
                    instance.value(sketched.object), instance.value(sketched.graph)};
    // Thousands of copies share most of their quads.
    std::size_t& earlier = instance.emitted_at[i];
    if (!quad.is_valid() || (earlier < out.size() && out[earlier] == quad)) continue;
    earlier = out.size();
    out.push_back(quad);
  }
  for (CellId id = 1; instance.prepared.has_labels && id < instance.sketch.cells.size(); ++id) {
    const Cell& cell = instance.sketch.cells[id];
    if (cell.source != Source::label || !instance.choices()[id]) continue;
    const Quad quad{instance.value(cell.other), cell.term, instance.value(id),
                    instance.terms().iri(vocabulary::label_service)};
    if (quad.is_valid()) out.push_back(quad);
  }
}

/// Only the COUNTs before cell `end` are expanded: those of inner groups come first.
void emit_counted(Instance& instance, Range quads, Layer layer, CellId end, Quads& out) {
  emit_plain(instance, quads, layer, out);
  for (CellId id = 1; id < end; ++id) {
    const Cell& cell = instance.sketch.cells[id];
    if (cell.source != Source::count || cell.quads.begin < quads.begin ||
        cell.quads.end > quads.end) {
      continue;
    }
    const auto count = static_cast<std::size_t>(*approximate_number(instance.value(id)));
    if (count == 1) continue;
    expect_copies(instance, count);
    const Choices first = instance.choices();
    const std::vector<CellId> candidates = counted_cells(instance, cell);
    CellId inner_end = id;
    while (instance.sketch.cells[inner_end - 1].source == Source::count) --inner_end;
    for (std::size_t copy = 1; copy < count; ++copy) {
      // Numbered apart, where possible, from the copies that a caller makes of the whole.
      const bool varied = std::ranges::any_of(candidates, [&](CellId one) {
        return vary_cell(instance, one, copy + 100, 0, 0) || vary_cell(instance, one, copy, 0, 0);
      });
      if (varied) emit_counted(instance, cell.quads, layer, inner_end, out);
      instance.restore(first);
      if (!varied) break;
    }
  }
}

}  // namespace

bool vary(Instance& instance, std::span<const CellId> cells, std::size_t index, CellId watched,
          unsigned first_series) {
  instance.budget().spend(cells.size());
  const Term old_value = instance.value(watched);
  const std::vector<CellId> feeding =
      watched != 0 ? instance.sources(watched) : std::vector<CellId>();
  bool changed = false;
  for (const CellId cell : cells) {
    const bool feeds = std::ranges::find(feeding, cell) != feeding.end();
    // Once the watched value has moved, moving more of its inputs might move it back.
    if (feeds && instance.value(watched) != old_value) continue;
    const bool is_itself = cell == watched && !instance.is_constrained(cell);
    changed |= vary_cell(instance, cell, index, feeds && !is_itself ? watched : 0,
                         feeds ? first_series : 0);
  }
  if (watched == 0) return changed;
  return instance.value(watched) != old_value || steer_away(instance, watched, index, first_series);
}

std::vector<CellId> open_cells(const Instance& instance, Range quads,
                               std::span<const CellId> fixed) {
  std::vector<bool> seen(instance.sketch.cells.size());
  std::vector<CellId> behind_fixed;
  for (const CellId cell : fixed) {
    const bool is_computed = instance.sketch.cells[cell].source == Source::formula;
    for (const CellId source : instance.sources(cell)) {
      if (is_computed) behind_fixed.push_back(source);
      seen[source] = true;
    }
  }
  std::vector<CellId> open;
  for (std::size_t i = quads.begin; i < quads.end; ++i) {
    for (const CellId cell : cells_in(instance, instance.sketch.quads[i])) {
      if (!seen[cell]) open.push_back(cell);
      seen[cell] = true;
    }
  }
  // An expression may well stay the same when its input changes.
  for (const CellId cell : behind_fixed) {
    if (std::ranges::find(fixed, cell) == fixed.end()) open.insert(open.begin(), cell);
  }
  return open;
}

std::vector<std::size_t> uses_of_cells(const Instance& instance, Range quads) {
  std::vector<std::size_t> uses(instance.sketch.cells.size());
  for (std::size_t i = quads.begin; i < quads.end; ++i) {
    for (const CellId cell : cells_in(instance, instance.sketch.quads[i])) ++uses[cell];
  }
  return uses;
}

std::vector<CellId> with_neighbours(const Instance& instance, Range quads,
                                    std::vector<CellId> seeds, std::span<const CellId> candidates) {
  enum State : std::uint8_t { barred, open, seed };
  std::vector<State> states(instance.sketch.cells.size(), barred);
  for (const CellId cell : candidates) states[cell] = open;
  for (const CellId cell : seeds) states[cell] = seed;
  for (std::size_t i = quads.begin; i < quads.end; ++i) {
    const std::vector<CellId> cells = cells_in(instance, instance.sketch.quads[i]);
    if (std::ranges::none_of(cells, [&](CellId cell) { return states[cell] == seed; })) continue;
    for (const CellId cell : cells) {
      if (states[cell] != open) continue;
      states[cell] = barred;
      seeds.push_back(cell);
    }
  }
  return seeds;
}

void expect_copies(Instance& instance, std::uint64_t count) {
  constexpr std::uint64_t steps_per_copy = 30;
  if (count > instance.budget().left() / steps_per_copy) throw eval::OutOfSteps();
}

void emit(Instance& instance, Range quads, Layer layer, Quads& out) {
  const auto end = static_cast<CellId>(instance.prepared.counts ? instance.sketch.cells.size() : 0);
  emit_counted(instance, quads, layer, end, out);
}

Quads emit(Instance& instance, Layer layer) {
  Quads quads;
  quads.reserve(instance.sketch.quads.size());
  emit(instance, {0, instance.sketch.quads.size()}, layer, quads);
  remove_duplicates(quads);
  return quads;
}

}  // namespace sparqlens::analysis::search
