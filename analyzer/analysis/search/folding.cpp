#include "analyzer/analysis/search/folding.h"

#include <algorithm>

namespace sparqlens::analysis::search {

namespace {

constexpr std::size_t most_alike = 4;

bool may_coincide(const Place& first, const Place& second) {
  return !first.term || !second.term || first.term == second.term;
}

bool may_coincide(const SketchedQuad& first, const SketchedQuad& second) {
  return first.late == second.late && first.predicate.term == second.predicate.term &&
         first.graph.term == second.graph.term && may_coincide(first.subject, second.subject) &&
         may_coincide(first.object, second.object);
}

void merge(Filling& filling, Place kept, Place moved) {
  if (moved.cell == 0) std::swap(kept, moved);
  if (filling.sketch.cells[moved.cell].source != Cell::Source::free) return;
  const Term old_term = filling.value(moved.cell);
  const Term term = kept.term ? kept.term : filling.value(kept.cell);
  const bool is_checked = filling.is_constrained(moved.cell);
  const unsigned distance = is_checked ? filling.distance() : 0;
  if (filling.choose(moved.cell, term) && is_checked && filling.distance() > distance) {
    filling.choose(moved.cell, old_term);
  }
}

}  // namespace

void fold(Filling& filling) {
  const auto& quads = filling.sketch.quads;
  for (auto quad = quads.begin(); quad != quads.end(); ++quad) {
    const auto earlier =
        std::find_if(quads.begin(), quad, [&](auto& other) { return may_coincide(other, *quad); });
    filling.budget().spend(1 + static_cast<std::size_t>(earlier - quads.begin()) / 16);
    if (earlier == quad) continue;
    merge(filling, earlier->subject, quad->subject);
    merge(filling, earlier->predicate, quad->predicate);
    merge(filling, earlier->object, quad->object);
  }
}

void lay_over(Filling& filling, std::span<const Quad> data) {
  std::vector<bool> is_laid(filling.sketch.cells.size());
  const auto fits = [&](const Place& place, Term term) {
    if (place.cell == 0) return place.term == term;
    const bool is_open =
        !is_laid[place.cell] && filling.sketch.cells[place.cell].source == Cell::Source::free;
    return is_open || filling.value(place.cell) == term;
  };
  const auto lay = [&](const Place& place, Term term) {
    filling.choose(place.cell, term);
    is_laid[place.cell] = true;
  };
  for (const SketchedQuad& quad : filling.sketch.quads) {
    filling.budget().spend(1 + data.size() / 4);
    const auto below = std::ranges::find_if(data, [&](const Quad& one) {
      return fits(quad.predicate, one.predicate) && fits(quad.subject, one.subject) &&
             fits(quad.object, one.object);
    });
    if (below == data.end()) continue;
    lay(quad.subject, below->subject);
    lay(quad.predicate, below->predicate);
    lay(quad.object, below->object);
  }
}

bool needs_folding(const Sketch& sketch) {
  if (sketch.quads.size() <= most_alike) return false;
  std::vector<Term> predicates;
  for (const SketchedQuad& quad : sketch.quads) {
    if (!quad.object.term) predicates.push_back(quad.predicate.term);
  }
  std::sort(predicates.begin(), predicates.end());
  for (std::size_t i = most_alike; i < predicates.size(); ++i) {
    if (predicates[i] == predicates[i - most_alike]) return true;
  }
  return false;
}

}  // namespace sparqlens::analysis::search
