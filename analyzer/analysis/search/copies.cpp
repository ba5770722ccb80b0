#include "analyzer/analysis/search/copies.h"

#include <algorithm>
#include <unordered_set>

#include "analyzer/analysis/search/nearby.h"
#include "analyzer/analysis/search/repair.h"
#include "analyzer/rdf/literal.h"
#include "analyzer/rdf/vocabulary.h"

namespace sparqlens::analysis::search {

namespace {

using Source = Cell::Source;

constexpr std::size_t most_scanned_quads = 24;

/// Gives one cell another value that keeps the solution, and changes `watched` if that is not 0.
bool vary_cell(Filling& filling, CellId cell, std::size_t index, CellId watched,
               unsigned first_series) {
  const Term present = filling.value(cell);
  const bool is_checked = watched != 0 || filling.is_constrained(cell);
  if (!is_checked) {
    return filling.choose(cell, variation(filling.terms(), present, first_series, index));
  }
  const Choices before = filling.choices();
  const Term old_value = filling.value(watched);
  const unsigned old_distance = filling.distance();
  for (unsigned tried = 0; tried < 2 * series_count; ++tried) {
    const unsigned series = (first_series + tried) % series_count;
    if (!filling.choose(cell, variation(filling.terms(), present, series, index))) continue;
    // In the second round, other cells may follow.
    if (tried >= series_count && filling.distance() > old_distance) {
      filling.lock(cell);
      repair(filling);
      filling.lock(0);
    }
    const Term new_value = filling.value(watched);
    const bool shows = watched == 0 || (new_value && new_value != old_value);
    if (shows && filling.distance() <= old_distance) return true;
    filling.restore(before);
    if (tried == series_count + 1) break;
  }
  return false;
}

std::vector<CellId> cells_in(const Filling& filling, const SketchedQuad& quad) {
  std::vector<CellId> cells;
  for (const Place& place : {quad.subject, quad.predicate, quad.object, quad.graph}) {
    if (filling.sketch.cells[place.cell].source == Source::free) {
      cells.push_back(place.cell);
    } else if (place.cell != 0) {
      std::ranges::copy(filling.sources(place.cell), std::back_inserter(cells));
    }
  }
  return cells;
}

/// What the copies of a COUNT differ in: its argument, or else one cell that few quads hold.
std::vector<CellId> counted_cells(const Filling& filling, const Cell& count) {
  std::vector<CellId> open = open_cells(filling, count.quads, count.keys);
  std::erase_if(open, [&](CellId id) { return filling.sketch.cells[id].source != Source::free; });
  std::vector<std::size_t> uses(filling.sketch.cells.size());
  for (std::size_t i = count.quads.begin; i < count.quads.end; ++i) {
    for (const CellId cell : cells_in(filling, filling.sketch.quads[i])) ++uses[cell];
  }
  for (const CellId cell : filling.sources(count.other)) uses[cell] = 0;
  std::ranges::stable_sort(open, {}, [&](CellId cell) { return uses[cell]; });
  return open;
}

void emit_plain(Filling& filling, Range quads, Layer layer, Quads& out) {
  const auto term_at = [&](const Place& at) { return at.term ? at.term : filling.value(at.cell); };
  filling.budget().spend(quads.end - quads.begin);
  for (std::size_t i = quads.begin; i < quads.end; ++i) {
    const SketchedQuad& sketched = filling.sketch.quads[i];
    if (sketched.late != (layer == Layer::late)) continue;
    const Quad quad{term_at(sketched.subject), term_at(sketched.predicate),
                    term_at(sketched.object), term_at(sketched.graph)};
    if (quad.is_valid()) out.push_back(quad);
  }
  for (CellId id = 1; filling.subject.has_labels && id < filling.sketch.cells.size(); ++id) {
    const Cell& cell = filling.sketch.cells[id];
    if (cell.source != Source::label || !filling.choices()[id]) continue;
    const Quad quad{filling.value(cell.other), cell.term, filling.value(id),
                    filling.terms().iri(vocabulary::label_service)};
    if (quad.is_valid()) out.push_back(quad);
  }
}

/// Only the COUNTs before cell `end` are expanded: those of inner groups come first.
void emit_counted(Filling& filling, Range quads, Layer layer, CellId end, Quads& out) {
  emit_plain(filling, quads, layer, out);
  for (CellId id = 1; id < end; ++id) {
    const Cell& cell = filling.sketch.cells[id];
    if (cell.source != Source::count || cell.quads.begin < quads.begin ||
        cell.quads.end > quads.end) {
      continue;
    }
    const auto count = static_cast<std::size_t>(*approximate_number(filling.value(id)));
    if (count == 1) continue;
    const Choices first = filling.choices();
    const std::vector<CellId> candidates = counted_cells(filling, cell);
    CellId inner_end = id;
    while (filling.sketch.cells[inner_end - 1].source == Source::count) --inner_end;
    for (std::size_t copy = 1; copy < count; ++copy) {
      // Numbered apart from the copies that a caller makes of the whole.
      const bool varied = std::ranges::any_of(
          candidates, [&](CellId one) { return vary_cell(filling, one, copy + 100, 0, 0); });
      if (varied) emit_counted(filling, cell.quads, layer, inner_end, out);
      filling.restore(first);
      if (!varied) break;
    }
  }
}

}  // namespace

bool vary(Filling& filling, std::span<const CellId> cells, std::size_t index, CellId watched,
          unsigned first_series) {
  filling.budget().spend(cells.size());
  const Term old_value = filling.value(watched);
  const std::vector<CellId> feeding =
      watched != 0 ? filling.sources(watched) : std::vector<CellId>();
  bool changed = false;
  for (const CellId cell : cells) {
    const bool feeds = std::ranges::find(feeding, cell) != feeding.end();
    // Once the watched value has moved, moving more of its inputs might move it back.
    if (feeds && filling.value(watched) != old_value) continue;
    const bool is_itself = cell == watched && !filling.is_constrained(cell);
    changed |= vary_cell(filling, cell, index, feeds && !is_itself ? watched : 0,
                         feeds ? first_series : 0);
  }
  return watched != 0 ? filling.value(watched) != old_value : changed;
}

std::vector<CellId> open_cells(const Filling& filling, Range quads, std::span<const CellId> fixed) {
  std::vector<bool> seen(filling.sketch.cells.size());
  for (const CellId cell : fixed) {
    for (const CellId source : filling.sources(cell)) seen[source] = true;
  }
  std::vector<CellId> open;
  for (std::size_t i = quads.begin; i < quads.end; ++i) {
    for (const CellId cell : cells_in(filling, filling.sketch.quads[i])) {
      if (!seen[cell]) open.push_back(cell);
      seen[cell] = true;
    }
  }
  return open;
}

std::vector<CellId> connected_cells(const Filling& filling, Range quads, std::vector<CellId> seeds,
                                    std::span<const CellId> candidates) {
  enum State : std::uint8_t { barred, open, reached };
  std::vector<State> states(filling.sketch.cells.size(), barred);
  for (const CellId cell : candidates) states[cell] = open;
  for (const CellId cell : seeds) states[cell] = reached;
  for (std::size_t known = 0; known != seeds.size();) {
    known = seeds.size();
    for (std::size_t i = quads.begin; i < quads.end; ++i) {
      const std::vector<CellId> cells = cells_in(filling, filling.sketch.quads[i]);
      if (std::ranges::none_of(cells, [&](CellId cell) { return states[cell] == reached; }))
        continue;
      for (const CellId cell : cells) {
        if (states[cell] != open) continue;
        states[cell] = reached;
        seeds.push_back(cell);
      }
    }
  }
  return seeds;
}

void emit(Filling& filling, Range quads, Layer layer, Quads& out) {
  const auto end = static_cast<CellId>(filling.subject.counts ? filling.sketch.cells.size() : 0);
  emit_counted(filling, quads, layer, end, out);
}

Quads emit(Filling& filling, Layer layer) {
  Quads quads;
  quads.reserve(filling.sketch.quads.size());
  emit(filling, {0, filling.sketch.quads.size()}, layer, quads);
  remove_duplicates(quads);
  return quads;
}

void remove_duplicates(Quads& quads) {
  if (quads.size() > most_scanned_quads) {
    std::unordered_set<Quad> seen(quads.size());
    std::erase_if(quads, [&](const Quad& quad) { return !seen.insert(quad).second; });
    return;
  }
  auto end = quads.begin();
  for (const Quad& quad : quads) {
    if (std::find(quads.begin(), end, quad) == end) *end++ = quad;
  }
  quads.erase(end, quads.end());
}

}  // namespace sparqlens::analysis::search
