#pragma once

#include <algorithm>

#include "analyzer/algebra/query.h"
#include "analyzer/algebra/walk.h"

namespace sparqlens {

/// Whether an expression holds an EXISTS or NOT EXISTS.
inline bool has_test(const Expr& expression) {
  return expression.pattern || std::ranges::any_of(expression.args, has_test);
}

/// Calls `visit(VarId)` on each variable that is bound or read anywhere in a pattern.
template <class Visit>
void for_each_mention(const Pattern& pattern, Visit visit) {
  walk(pattern, [&](const Pattern& part) {
    for_each_binder(part, [&](VarUse use) { visit(use.var); });
    if (const auto* labels = part.as<Labels>()) {
      for (const LabelBinding& binding : labels->bindings) visit(binding.entity.var);
    }
  });
  walk_expressions(pattern, [&](const Expr& read) {
    if (read.op == Op::variable) visit(read.var);
  });
}

template <class Visit>
void for_each_constant(const PathExpr& path, Visit& visit) {
  if (path.iri) visit(path.iri);
  for (const Term excluded : path.excluded) visit(excluded);
  for (const PathExpr& part : path.parts) for_each_constant(part, visit);
}

/// Calls `visit(Term)` on each constant that a query matches, computes with or builds.
template <class Visit>
void for_each_constant(const Query& query, Visit visit) {
  const auto some = [&](std::initializer_list<Term> terms) {
    for (const Term term : terms) {
      if (term) visit(term);
    }
  };
  const auto triples = [&](const std::vector<TriplePattern>& all) {
    for (const auto& one : all) some({one.subject.term, one.predicate.term, one.object.term});
  };
  triples(query.construct_template);
  for (const Slot& resource : query.described) some({resource.term});
  walk(query, [&](const Pattern& pattern) {
    if (const auto* bgp = pattern.as<Bgp>()) {
      triples(bgp->triples);
    } else if (const auto* path = pattern.as<Path>()) {
      some({path->subject.term, path->object.term});
      for_each_constant(path->path, visit);
    } else if (const auto* graph = pattern.as<Graph>()) {
      some({graph->name.term});
    } else if (const auto* values = pattern.as<Values>()) {
      for (const Term cell : values->cells) some({cell});
    }
  });
  walk_expressions(query, [&](const Expr& part) { some({part.term}); });
}

}  // namespace sparqlens
