#pragma once

#include <map>
#include <set>
#include <span>
#include <string_view>
#include <vector>

#include "analyzer/algebra/query.h"
#include "analyzer/sources/templates/stand_in.h"
#include "rules/support/rule.h"

namespace sparqlens::engine {

/// The patterns and clauses of a query that holes stand for. It rewrites copies of that query.
class HolePatterns {
 public:
  HolePatterns(const Query& query, std::string_view text,
               std::span<const sources::StandIn> stand_ins);

  /// Whether `widen` changes nothing, as where the holes are terms.
  bool empty() const { return replaced_.empty() && !widens_limit_; }
  /// How much they can change, as far as the tree shows that.
  rules::Holes holes() const { return holes_; }
  /// A hole after a group may add a UNION, so that a row need not match that group. This goes
  /// before `widen` and `open`.
  void allow_unions(QueryDraft& copy) const;
  bool is_before_union(std::uint32_t pattern) const { return before_union_.contains(pattern); }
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
  void note_unions(const Join& join);
  void note_aggregates(const Pattern& pattern);
  void give_up() { holes_ = rules::Holes::everything; }
  void replace(const Pattern& pattern, std::vector<VarUse> variables);
  bool overlaps(Span span, sources::Role role) const;

  const Query& query_;
  std::string_view text_;
  std::span<const sources::StandIn> stand_ins_;
  /// Where a group ends that a UNION could follow.
  std::set<std::uint32_t> group_ends_;
  rules::Holes holes_ = rules::Holes::terms;
  bool widens_limit_ = false;
  std::size_t pattern_holes_ = 0;
  /// These two go by the id of the pattern. The second has the variables that it may bind.
  std::set<std::uint32_t> before_union_;
  std::map<std::uint32_t, std::vector<VarUse>> replaced_;
};

}  // namespace sparqlens::engine
