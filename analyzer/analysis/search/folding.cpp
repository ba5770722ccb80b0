#include "analyzer/analysis/search/folding.h"

#include <algorithm>

namespace sparqlens::analysis::search {

namespace {

constexpr std::size_t most_alike = 4;

bool may_coincide(const SketchedTerm& first, const SketchedTerm& second) {
  return !first.term || !second.term || first.term == second.term;
}

bool may_coincide(const SketchedQuad& first, const SketchedQuad& second) {
  return first.late == second.late && first.predicate.term == second.predicate.term &&
         first.graph.term == second.graph.term && may_coincide(first.subject, second.subject) &&
         may_coincide(first.object, second.object);
}

void merge(Instance& instance, SketchedTerm kept, SketchedTerm moved) {
  if (moved.cell == 0) std::swap(kept, moved);
  if (instance.sketch.cells[moved.cell].source != Cell::Source::free) return;
  const Term old_term = instance.value(moved.cell);
  const Term term = kept.term ? kept.term : instance.value(kept.cell);
  const bool is_checked = instance.is_constrained(moved.cell);
  const unsigned distance = is_checked ? instance.distance() : 0;
  if (instance.choose(moved.cell, term) && is_checked && instance.distance() > distance) {
    instance.choose(moved.cell, old_term);
  }
}

}  // namespace

void fold(Instance& instance) {
  const auto& quads = instance.sketch.quads;
  for (auto quad = quads.begin(); quad != quads.end(); ++quad) {
    const auto earlier =
        std::find_if(quads.begin(), quad, [&](auto& other) { return may_coincide(other, *quad); });
    instance.budget().spend(1 + static_cast<std::size_t>(earlier - quads.begin()) / 16);
    if (earlier == quad) continue;
    merge(instance, earlier->subject, quad->subject);
    merge(instance, earlier->predicate, quad->predicate);
    merge(instance, earlier->object, quad->object);
  }
}

void lay_over(Instance& instance, std::span<const Quad> data) {
  std::vector<bool> is_laid(instance.sketch.cells.size());
  const auto fits = [&](const SketchedTerm& place, Term term) {
    if (place.cell == 0) return place.term == term;
    const bool is_open =
        !is_laid[place.cell] && instance.sketch.cells[place.cell].source == Cell::Source::free;
    return is_open || instance.value(place.cell) == term;
  };
  const auto lay = [&](const SketchedTerm& place, Term term) {
    instance.choose(place.cell, term);
    is_laid[place.cell] = true;
  };
  for (const SketchedQuad& quad : instance.sketch.quads) {
    instance.budget().spend(1 + data.size() / 4);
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
