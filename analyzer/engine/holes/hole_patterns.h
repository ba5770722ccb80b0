#pragma once

#include <map>
#include <set>
#include <span>
#include <vector>

#include "analyzer/algebra/query.h"
#include "analyzer/sources/templates/stand_in.h"

namespace sparqlens::engine {

/// The patterns of a query that holes stand for or in. It rewrites copies of that query.
class HolePatterns {
 public:
  HolePatterns(const Query& query, std::span<const sources::StandIn> stand_ins);

  /// Whether `widen` changes nothing, as where the holes are terms in a query without negation.
  bool empty() const { return triples_.empty() && replaced_.empty() && !widens_limit_; }
  /// Whether `widen` allows for all that the holes can do.
  bool can_widen() const { return can_widen_; }
  /// Makes each such pattern one that an engine computes, and on which no proof rests.
  void widen(QueryDraft& copy) const;
  /// For the lint, which judges patterns as they are written: makes each hole for a pattern a
  /// VALUES of every variable in its scope, all UNDEF.
  void open(QueryDraft& copy) const;

 private:
  /// Those of one query or subquery.
  struct Scope {
    std::set<VarId> variables;
    std::vector<const Pattern*> holes;
  };

  void visit(const Pattern& pattern, Scope& scope);
  void note(const Pattern& pattern, Scope& scope);
  void close(const Scope& scope);
  void replace(const Pattern& pattern, std::vector<VarUse> variables);
  bool overlaps(Span span, sources::Role role) const;

  const Query& query_;
  std::span<const sources::StandIn> stand_ins_;
  bool is_positive_ = true, can_widen_ = true, widens_limit_ = false;
  std::size_t pattern_holes_ = 0;
  /// By the id of the pattern: the places of its triples with holes, and the variables that it may
  /// bind.
  std::multimap<std::uint32_t, std::size_t> triples_;
  std::map<std::uint32_t, std::vector<VarUse>> replaced_;
};

}  // namespace sparqlens::engine
