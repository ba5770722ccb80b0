#pragma once

#include "analyzer/eval/evaluator.h"

namespace sparqlens::eval {

/// Follows property paths through one graph (18.4).
class PathWalker {
 public:
  PathWalker(const Dataset& data, Term graph, Budget& budget)
      : data_(data), graph_(graph), budget_(budget) {}

  /// Appends where the path leads from `start`, each end as often as the standard counts it.
  void follow(const PathExpr& path, Term start, bool backward, std::vector<Term>& ends) const;

  /// Whether the term is a subject or an object.
  bool is_node(Term term) const;
  std::vector<Term> nodes() const;

 private:
  void step(const PathExpr& path, Term start, bool backward, std::vector<Term>& ends) const;
  void sequence(const PathExpr& path, Term start, bool backward, std::vector<Term>& ends) const;
  void repeat(const PathExpr& path, Term start, bool backward, std::vector<Term>& ends) const;

  const Dataset& data_;
  Term graph_;
  Budget& budget_;
};

}  // namespace sparqlens::eval
