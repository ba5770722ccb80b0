#include "analyzer/algebra/modifiers.h"

namespace sparqlens {

namespace {

template <class Node>
const Pattern* take(const Pattern*& rest) {
  const Pattern* top = rest;
  const Node* node = top->as<Node>();
  if (node == nullptr) return nullptr;
  rest = node->input.get();
  return top;
}

}  // namespace

Modifiers modifiers_of(const Pattern& top) {
  Modifiers found;
  found.body = &top;
  found.slice = take<Slice>(found.body);
  found.distinct = take<Distinct>(found.body);
  found.project = take<Project>(found.body);
  found.order = take<OrderBy>(found.body);
  return found;
}

}  // namespace sparqlens
