#pragma once

#include <deque>
#include <memory>
#include <unordered_map>
#include <vector>

#include "analyzer/algebra/query.h"
#include "analyzer/data/linkage.h"

namespace sparqlens::analysis {

/// The graphs of the data that a pattern may see; null for all.
using GraphChoice = std::shared_ptr<const std::vector<const data::GraphUse*>>;

/// A part of a query that asks something of the data: a triple pattern, a path or a condition.
struct Step {
  Span span;
  const Slot *subject = nullptr, *object = nullptr;
  /// Exactly one of these three is set.
  const Slot* predicate = nullptr;
  const PathExpr* path = nullptr;
  const Expr* condition = nullptr;
  GraphChoice graphs;
  bool is_in_graph = false;
  /// It stands in an OPTIONAL, a MINUS or an EXISTS that a row can do without.
  bool is_optional = false;
};

/// Those of one query, but none that an engine or a service computes.
class Steps {
 public:
  Steps(const Query& query, const data::Profile& profile, data::DefaultGraph default_graph);

  const std::deque<Step>& all() const { return steps_; }
  /// Of a TriplePattern, a Path or a conjunct of a condition; null if it is none.
  const Step* of(const void* part) const;

 private:
  void collect(const Pattern& pattern, const Step& around);
  void collect(const Expr& condition, const Step& around);
  void collect_tests(const Expr& expression, Step around);
  void add(const void* part, Step step);
  GraphChoice graphs_named(const Slot& name) const;

  const Query& query_;
  const data::Profile& profile_;
  data::DefaultGraph default_graph_;
  std::deque<Step> steps_;
  std::unordered_map<const void*, const Step*> by_part_;
};

/// Whether a term is one IRI, and stands for no other.
bool is_known_iri(const Query& query, Term term);
/// The class that a triple pattern asks its subject to have; else the empty Term.
Term class_of(const Query& query, const Step& step);

}  // namespace sparqlens::analysis
