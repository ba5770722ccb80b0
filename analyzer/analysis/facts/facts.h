#pragma once

#include <span>
#include <vector>

#include "analyzer/algebra/query.h"
#include "analyzer/analysis/facts/kinds.h"

namespace sparqlens::analysis {

/// What holds of every row of a pattern, on any data.
class RowFacts {
 public:
  struct Entry {
    VarId var;
    Kinds kinds;
  };

  /// `kind::unbound` alone for a variable that is never bound.
  Kinds kinds(VarId var) const {
    if (entries_.size() > most_scanned) return search(var);
    Kinds found = kind::unbound;
    for (const Entry& entry : entries_) found = entry.var == var ? entry.kinds : found;
    return found;
  }
  bool always_bound(VarId var) const { return !may_be(kinds(var), kind::unbound); }
  bool never_bound(VarId var) const { return kinds(var) == kind::unbound; }
  /// The variables that a row may bind, by rising id.
  const std::vector<Entry>& entries() const { return entries_; }
  /// There is no row at all.
  bool is_empty() const { return empty_; }

  void set(VarId var, Kinds kinds);
  /// Keeps only the rows in which the variable has one of these kinds.
  void narrow(VarId var, Kinds kinds);
  void make_empty() { empty_ = true; }

  static RowFacts joined(const RowFacts& left, const RowFacts& right);
  static RowFacts united(const RowFacts& left, const RowFacts& right);

 private:
  /// So many are read sooner than a search has mispredicted its way.
  static constexpr std::size_t most_scanned = 16;

  Kinds search(VarId var) const;
  template <class Combine>
  static RowFacts merged(const RowFacts& left, const RowFacts& right, Combine combine);

  std::vector<Entry> entries_;
  bool empty_ = false;
};

/// Facts about each node of a query. They over-approximate: what they rule out cannot happen.
class Facts {
 public:
  Facts() = default;
  /// The conditions and patterns at `left_out`, in rising order, are taken to allow anything.
  Facts(const Query& query, Logic logic, std::span<const Span> left_out = {});

  /// Inside EXISTS, the variables of the row being tested count as bound too.
  const RowFacts& of(const Pattern& pattern) const { return patterns_[pattern.id]; }
  /// The values of an expression over the rows that reach it, before any filter beside it has
  /// removed one; 0 if none does. For a variable, that is how it is bound at this place.
  Kinds of(const Expr& expression) const { return expressions_[expression.id]; }
  /// Whether a condition of a Filter or LeftJoin is true on every row that reaches it.
  bool always_holds(const Expr& condition) const { return always_holds_[condition.id]; }
  /// Whether the body of an OPTIONAL, MINUS or EXISTS can never match a row that it is tried on.
  bool never_matches(const Pattern& body) const { return never_matches_[body.id]; }
  bool rules_out(const Pattern& part) const { return never_matches(part) || of(part).is_empty(); }
  /// False if the pattern gives the same rows, duplicates included, on all data.
  bool reads_data(const Pattern& pattern) const { return reads_data_[pattern.id]; }
  Logic logic() const { return logic_; }

 private:
  friend class FactFinder;

  Logic logic_ = Logic::standard;
  std::vector<RowFacts> patterns_;
  std::vector<Kinds> expressions_;
  std::vector<bool> always_holds_, never_matches_, reads_data_;
};

}  // namespace sparqlens::analysis
