#include "analyzer/analysis/web/saturation.h"

#include <algorithm>
#include <array>

#include "analyzer/algebra/mentions.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/properties/persistence.h"
#include "analyzer/analysis/web/flood.h"
#include "analyzer/analysis/web/forbidden.h"

namespace sparqlens::analysis {

namespace {

constexpr std::size_t most_followed = 64;

/// Whether `is_enough` holds of each flood that the followed triples may be.
template <class IsEnough>
bool for_all_floods(const PreparedQuery& prepared, std::span<const QuadPattern> followed,
                    IsEnough is_enough) {
  if (prepared.query.form == Form::describe || followed.size() > most_followed) {
    return false;
  }
  return std::ranges::all_of(followed, [&](const QuadPattern& source) {
    const std::array constants{source.subject, source.predicate, source.object};
    for (unsigned place = 0; source.is_matchable() && place < constants.size(); ++place) {
      if (!constants[place] && !is_enough(Flood{source, place})) return false;
    }
    return true;
  });
}

/// The one operand of an operator that reads no data itself; null for any other.
const Pattern* sole_source(const Pattern& pattern) {
  bool reads_data = false;
  for_each_expression(pattern, [&](const Expr& root) { reads_data |= has_test(root); });
  if (reads_data) return nullptr;
  if (const auto* join = pattern.as<Join>()) {
    return join->operands.size() == 1 ? join->operands.front().get() : nullptr;
  }
  const Pattern* source = nullptr;
  const auto allow = [&](const auto*... nodes) {
    ((source = nodes != nullptr ? nodes->input.get() : source), ...);
  };
  allow(pattern.as<Project>(), pattern.as<Distinct>(), pattern.as<OrderBy>(), pattern.as<Slice>(),
        pattern.as<Filter>(), pattern.as<Extend>(), pattern.as<Group>(), pattern.as<Labels>());
  return source;
}

}  // namespace

bool saturates(const PreparedQuery& prepared, std::span<const QuadPattern> followed,
               bool one_is_enough) {
  return for_all_floods(prepared, followed, [&](const Flood& flood) {
    return flood.reaches(prepared, *prepared.query.root, nullptr, one_is_enough);
  });
}

bool fills_subquery(const PreparedQuery& prepared, std::span<const QuadPattern> followed) {
  const Graph* graph = nullptr;
  const Pattern* order = prepared.top.order;
  const Pattern* at = order != nullptr ? sole_source(*order) : prepared.top.body;
  while (at != nullptr && at->as<Slice>() == nullptr) {
    const auto* named = at->as<Graph>();
    const bool enters = named != nullptr && graph == nullptr && named->name.term &&
                        !named->silent && !named->vendor;
    if (enters) graph = named;
    at = enters ? named->input.get() : sole_source(*at);
  }
  if (at == nullptr) return false;
  const Slice& slice = *at->as<Slice>();
  if (!slice.limit || slice.offset > 0 || modifiers_of(*at).order != nullptr) return false;
  Watch watch(prepared.query.variables.size());
  watch.counting = true;
  for (const auto& entry : prepared.facts.of(*at).entries()) watch.raise(entry.var, Need::exact);
  return persists(prepared, *slice.input, watch, [](const auto&, const auto&) { return false; }) &&
         for_all_floods(prepared, followed, [&](const Flood& flood) {
           return flood.reaches(prepared, *slice.input, graph, slice.limit == 1U);
         });
}

bool drowns(const PreparedQuery& prepared, std::span<const QuadPattern> followed) {
  const std::vector<const Pattern*> bodies = forbidden_bodies(prepared);
  return !bodies.empty() && for_all_floods(prepared, followed, [&](const Flood& flood) {
    return std::ranges::any_of(
        bodies, [&](const Pattern* body) { return flood.reaches(prepared, *body, nullptr, true); });
  });
}

}  // namespace sparqlens::analysis
