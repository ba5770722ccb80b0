#include "analyzer/algebra/quad_patterns.h"

#include "analyzer/algebra/walk.h"

namespace sparqlens {

namespace {

bool agrees(Term constant, Term term) { return !constant || constant == term; }

void add_steps(const PathExpr& path, Term from, Term to, std::vector<QuadPattern>& steps) {
  switch (path.op) {
    case PathOp::link: steps.push_back({from, path.iri, to}); return;
    case PathOp::negated: steps.push_back({from, {}, to}); return;
    case PathOp::inverse: add_steps(path.parts.front(), to, from, steps); return;
    case PathOp::zero_or_more:
    case PathOp::one_or_more: add_steps(path.parts.front(), {}, {}, steps); return;
    case PathOp::zero_or_one:
    case PathOp::alternative:
      for (const PathExpr& part : path.parts) add_steps(part, from, to, steps);
      return;
    case PathOp::sequence:
      for (const PathExpr& part : path.parts) {
        add_steps(part, &part == &path.parts.front() ? from : Term(),
                  &part == &path.parts.back() ? to : Term(), steps);
      }
  }
}

void collect(const Pattern& pattern, const Graph* graph, std::vector<QuadPattern>& found) {
  const std::size_t first = found.size();
  if (const auto* bgp = pattern.as<Bgp>()) {
    for (const TriplePattern& triple : bgp->triples) {
      found.push_back({triple.subject.term, triple.predicate.term, triple.object.term});
    }
  } else if (const auto* path = pattern.as<Path>()) {
    add_steps(path->path, path->subject.term, path->object.term, found);
  } else if (const auto* inner = pattern.as<Graph>()) {
    graph = inner;
  }
  for (std::size_t i = first; graph != nullptr && i < found.size(); ++i) {
    found[i].named = true;
    found[i].graph = graph->name.term;
  }
  for_each_operand(pattern, [&](const Pattern& operand) { collect(operand, graph, found); });
  for_each_expression(pattern, [&](const Expr& root) {
    walk(root, [&](const Expr& expression) {
      if (expression.pattern) collect(*expression.pattern, graph, found);
    });
  });
}

}  // namespace

bool QuadPattern::matches(const Quad& quad) const {
  return named == static_cast<bool>(quad.graph) && agrees(graph, quad.graph) &&
         agrees(subject, quad.subject) && agrees(predicate, quad.predicate) &&
         agrees(object, quad.object);
}

bool QuadPattern::is_matchable() const {
  return !subject.is_literal() && (!predicate || predicate.is_iri());
}

std::vector<QuadPattern> quad_patterns(const Query& query) {
  std::vector<QuadPattern> found;
  collect(*query.root, nullptr, found);
  for (const Slot& resource : query.described) found.push_back({resource.term});
  return found;
}

std::vector<QuadPattern> steps_of(const Path& path) {
  std::vector<QuadPattern> steps;
  add_steps(path.path, path.subject.term, path.object.term, steps);
  return steps;
}

}  // namespace sparqlens
