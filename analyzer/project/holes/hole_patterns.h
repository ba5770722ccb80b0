#pragma once

#include <set>
#include <span>
#include <vector>

#include "analyzer/algebra/query.h"
#include "analyzer/sources/templates/stand_in.h"

namespace sparqlens::project {

/// The patterns of a query that holes stand for or in. The query must outlive it.
class HolePatterns {
 public:
  /// Adds to the query the variables that `widen` needs.
  HolePatterns(Query& query, std::span<const sources::StandIn> stand_ins);

  /// Whether `widen` changes nothing, as where the holes are terms in a query without negation.
  bool empty() const { return triples_.empty() && replaced_.empty() && limit_ == nullptr; }
  /// Whether `widen` allows for all that the holes can do.
  bool can_widen() const { return can_widen_; }

  /// Makes each such pattern one that an engine computes, and on which no proof rests.
  void widen();
  /// Undoes that for the lint, which judges patterns as they are written. A hole for a pattern is
  /// left as a VALUES of every variable in its scope, all UNDEF.
  void restore();

 private:
  struct Replaced {
    Pattern* pattern;
    /// The variables that it may bind.
    std::vector<VarUse> variables;
    /// It tells the rows apart.
    VarId row = 0;
    /// While it is widened.
    decltype(Pattern::node) written;
  };

  /// Those of one query or subquery.
  struct Scope {
    std::set<VarId> variables;
    std::vector<Pattern*> holes;
  };

  void visit(Pattern& pattern, Scope& scope);
  void note(Pattern& pattern, Scope& scope);
  void close(const Scope& scope);
  void replace(Pattern& pattern, std::vector<VarUse> variables);
  bool overlaps(Span span, sources::Role role) const;
  PatternPtr any_rows(const Replaced& replaced);

  Query& query_;
  std::span<const sources::StandIn> stand_ins_;
  bool is_positive_ = true, can_widen_ = true;
  std::size_t pattern_holes_ = 0;
  std::vector<TriplePattern*> triples_;
  std::vector<Replaced> replaced_;
  Slice* limit_ = nullptr;
};

}  // namespace sparqlens::project
