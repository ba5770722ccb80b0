#include "analyzer/algebra/quad_patterns.h"

#include <algorithm>

#include "analyzer/algebra/walk.h"

namespace sparqlens {

namespace {

bool agrees(const std::vector<QuadPattern>& inner, Term term) {
  return inner.empty() ||
         (term.is_triple() &&
          inner.front().matches({term.subject(), term.predicate(), term.object()}));
}

/// The subject or the object of a pattern.
struct End {
  Term term;
  std::vector<QuadPattern> inner;
};

QuadPattern between(const End& from, Term predicate, const End& to) {
  return {from.term, predicate, to.term, false, {}, from.inner, to.inner};
}

QuadPattern constants_of(const Query& query, const TriplePattern& triple);

End end_of(const Query& query, const Slot& slot) {
  const TriplePattern* parts = query.triple_term(slot);
  if (parts == nullptr) return {slot.term};
  return {{}, {constants_of(query, *parts)}};
}

QuadPattern constants_of(const Query& query, const TriplePattern& triple) {
  return between(end_of(query, triple.subject), triple.predicate.term,
                 end_of(query, triple.object));
}

void add_steps(const PathExpr& path, const End& from, const End& to,
               std::vector<QuadPattern>& steps) {
  switch (path.op) {
    case PathOp::link: steps.push_back(between(from, path.iri, to)); return;
    case PathOp::negated: steps.push_back(between(from, {}, to)); return;
    case PathOp::inverse: add_steps(path.parts.front(), to, from, steps); return;
    case PathOp::zero_or_more:
    case PathOp::one_or_more: add_steps(path.parts.front(), {}, {}, steps); return;
    case PathOp::zero_or_one:
    case PathOp::alternative:
      for (const PathExpr& part : path.parts) add_steps(part, from, to, steps);
      return;
    case PathOp::sequence:
      for (const PathExpr& part : path.parts) {
        add_steps(part, &part == &path.parts.front() ? from : End(),
                  &part == &path.parts.back() ? to : End(), steps);
      }
  }
}

void collect(const Query& query, const Pattern& pattern, const Graph* graph,
             std::vector<QuadPattern>& found) {
  const std::size_t first = found.size();
  if (const auto* bgp = pattern.as<Bgp>()) {
    for (const TriplePattern& triple : bgp->triples) {
      found.push_back(constants_of(query, triple));
    }
  } else if (const auto* path = pattern.as<Path>()) {
    add_steps(path->path, end_of(query, path->subject), end_of(query, path->object), found);
  } else if (const auto* inner = pattern.as<Graph>()) {
    graph = inner;
  }
  for (std::size_t i = first; graph != nullptr && i < found.size(); ++i) {
    found[i].named = true;
    found[i].graph = graph->name.term;
  }
  for_each_operand(pattern, [&](const Pattern& operand) { collect(query, operand, graph, found); });
  for_each_expression(pattern, [&](const Expr& root) {
    walk(root, [&](const Expr& expression) {
      if (expression.pattern) collect(query, *expression.pattern, graph, found);
    });
  });
}

}  // namespace

bool QuadPattern::matches(const Quad& quad) const {
  return named == static_cast<bool>(quad.graph) && fits_place(graph, quad.graph) &&
         fits_place(subject, quad.subject) && fits_place(predicate, quad.predicate) &&
         fits_place(object, quad.object) && agrees(in_subject, quad.subject) &&
         agrees(in_object, quad.object);
}

bool QuadPattern::is_matchable() const {
  return (!subject || subject.can_be_subject()) && (!predicate || predicate.is_iri()) &&
         std::ranges::all_of(in_subject, &QuadPattern::is_matchable) &&
         std::ranges::all_of(in_object, &QuadPattern::is_matchable);
}

std::vector<QuadPattern> quad_patterns(const Query& query) {
  std::vector<QuadPattern> found;
  found.reserve(query.variables.size() + 4);
  collect(query, *query.root, nullptr, found);
  for (const Slot& resource : query.described) found.push_back({resource.term});
  return found;
}

std::vector<QuadPattern> steps_of(const Path& path) {
  std::vector<QuadPattern> steps;
  add_steps(path.path, {path.subject.term}, {path.object.term}, steps);
  return steps;
}

}  // namespace sparqlens
