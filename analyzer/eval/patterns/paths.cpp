#include "analyzer/eval/patterns/paths.h"

#include <algorithm>

#include "analyzer/eval/patterns/row_set.h"

namespace sparqlens::eval {

namespace {}  // namespace

void PathWalker::follow(const PathExpr& path, Term start, bool backward,
                        std::vector<Term>& ends) const {
  budget_.spend();
  switch (path.op) {
    case PathOp::link:
    case PathOp::negated: return step(path, start, backward, ends);
    case PathOp::inverse: return follow(path.parts.front(), start, !backward, ends);
    case PathOp::sequence: return sequence(path, start, backward, ends);
    case PathOp::alternative:
      for (const PathExpr& part : path.parts) follow(part, start, backward, ends);
      return;
    default: return repeat(path, start, backward, ends);
  }
}

void PathWalker::step(const PathExpr& path, Term start, bool backward,
                      std::vector<Term>& ends) const {
  const Term predicate = path.op == PathOp::link ? path.iri : Term();
  Dataset::Cursor cursor = data_.find(
      {backward ? Quad{{}, predicate, start, graph_} : Quad{start, predicate, {}, graph_}});
  while (const Quad* quad = cursor.next()) {
    budget_.spend(1 + path.excluded.size() / 16);
    if (std::ranges::find(path.excluded, quad->predicate) != path.excluded.end()) continue;
    ends.push_back(backward ? quad->subject : quad->object);
  }
}

void PathWalker::sequence(const PathExpr& path, Term start, bool backward,
                          std::vector<Term>& ends) const {
  std::vector<Term> reached{start};
  std::vector<Term> next;
  const std::size_t count = path.parts.size();
  for (std::size_t at = 0; at < count && !reached.empty(); ++at) {
    const PathExpr& part = path.parts[backward ? count - 1 - at : at];
    for (const Term node : reached) follow(part, node, backward, next);
    reached.swap(next);
    next.clear();
  }
  ends.insert(ends.end(), reached.begin(), reached.end());
}

void PathWalker::repeat(const PathExpr& path, Term start, bool backward,
                        std::vector<Term>& ends) const {
  RowSet seen(1);
  const auto is_new = [&](Term node) { return seen.insert({&node, 1}).is_new; };
  const auto expand = [&](Term node) {
    std::size_t kept = ends.size();
    follow(path.parts.front(), node, backward, ends);
    for (std::size_t at = kept; at < ends.size(); ++at) {
      if (is_new(ends[at])) ends[kept++] = ends[at];
    }
    ends.resize(kept);
  };
  if (path.op != PathOp::one_or_more && is_new(start)) ends.push_back(start);
  const std::size_t unexpanded = ends.size();
  expand(start);
  if (path.op == PathOp::zero_or_one) return;
  for (std::size_t at = unexpanded; at < ends.size(); ++at) expand(ends[at]);
}

bool PathWalker::is_node(Term term) const {
  return data_.find({{.subject = term, .graph = graph_}}).next() != nullptr ||
         data_.find({{.object = term, .graph = graph_}}).next() != nullptr;
}

std::vector<Term> PathWalker::nodes() const {
  std::vector<Term> nodes;
  Dataset::Cursor cursor = data_.find({{.graph = graph_}});
  while (const Quad* quad = cursor.next()) {
    budget_.spend();
    nodes.push_back(quad->subject);
    nodes.push_back(quad->object);
  }
  std::sort(nodes.begin(), nodes.end());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  return nodes;
}

}  // namespace sparqlens::eval
