#include "analyzer/eval/incremental.h"

#include <algorithm>

#include "analyzer/algebra/required.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/eval/functions/text_search.h"
#include "analyzer/eval/inspect.h"

namespace sparqlens::eval {

namespace {

bool is_supported_operator(const Pattern& pattern) {
  if (const auto* graph = pattern.as<Graph>()) {
    // Otherwise a graph's mere existence gives a solution.
    bool needs_a_triple = false;
    for_each_required_triple(*graph->input, [&](const TriplePattern&) { needs_a_triple = true; });
    return needs_a_triple;
  }
  if (const auto* join = pattern.as<Join>()) return !join->lateral && !makes_fresh_values(pattern);
  if (const auto* bgp = pattern.as<Bgp>())
    return std::ranges::none_of(bgp->triples, is_text_search);
  return pattern.as<Union>() != nullptr || pattern.as<Filter>() != nullptr ||
         pattern.as<Extend>() != nullptr || pattern.as<Values>() != nullptr ||
         pattern.as<Project>() != nullptr || pattern.as<Labels>() != nullptr;
}

}  // namespace

bool Incremental::supports(const Pattern& pattern) {
  bool supported = true;
  walk(pattern, [&](const Pattern& part) { supported = supported && is_supported_operator(part); });
  walk_expressions(pattern, [&](const Expr& part) { supported = supported && !part.pattern; });
  return supported;
}

Incremental::Incremental(Context& context, const Dataset& data, const Pattern& pattern)
    : context_(context), data_(data), pattern_(pattern), backtracker_(context, data) {
  std::vector<const Pattern*> route;
  collect(pattern, route);
}

void Incremental::collect(const Pattern& pattern, std::vector<const Pattern*>& route) {
  route.push_back(&pattern);
  if (const auto* bgp = pattern.as<Bgp>()) {
    for (const TriplePattern& triple : bgp->triples) foci_.push_back({nullptr, &triple, route});
  }
  for_each_operand(pattern, [&](const Pattern& operand) { collect(operand, route); });
  route.pop_back();
}

bool Incremental::at_first(Emit emit) { return backtracker_.enumerate(pattern_, {}, emit); }

bool Incremental::after_adding(Emit emit) {
  const Quad& quad = data_.quads().back();
  context_.budget.spend(1 + foci_.size() / 8);
  for (Focus& focus : foci_) {
    const TriplePattern& triple = *focus.triple;
    bool go_on = true;
    if (seed(triple.predicate, quad.predicate) && seed(triple.subject, quad.subject) &&
        seed(triple.object, quad.object)) {
      seeded_ = backtracker_.bindings().mark();
      focus.quad = &quad;
      backtracker_.set_focus(&focus);
      go_on = backtracker_.enumerate(pattern_, {}, emit);
    }
    backtracker_.bindings().undo(0);
    if (!go_on) return false;
  }
  return true;
}

/// Passes the new quad's term in from the side.
bool Incremental::seed(const Slot& slot, Term term) {
  if (!slot.is_variable()) return slot.term == term;
  backtracker_.bindings().set(slot.var, term);
  return true;
}

}  // namespace sparqlens::eval
