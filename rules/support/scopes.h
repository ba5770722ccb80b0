#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "analyzer/algebra/query.h"

namespace sparqlens::rules {

/// A place that binds a variable.
struct Binder {
  VarId var = 0;
  Span span;
  const Pattern* pattern = nullptr;
  /// SELECT or GROUP BY, which only pass on what is bound below them.
  bool passes_on = false;
  /// An engine computes it.
  bool magic = false;
  /// The triple pattern in which it stands, if any.
  const TriplePattern* triple = nullptr;

  bool is_subject() const { return triple != nullptr && triple->subject.span == span; }
  bool is_predicate() const { return triple != nullptr && triple->predicate.span == span; }
};

/// A place that reads a variable.
struct Read {
  enum class Kind : std::uint8_t { expression, projection, construct_template, label_entity };

  VarId var = 0;
  Span span;
  Kind kind = Kind::expression;
  /// The pattern that holds it; the root, for a template.
  const Pattern* pattern = nullptr;
  /// The expression whose argument it is, if any.
  const Expr* parent = nullptr;
  /// For a `label_entity`.
  const VarUse* label = nullptr;
};

/// Where each variable is bound and read, and what is in scope where (SPARQL 1.1, 18.2.1). Unlike
/// the facts of the analysis this is syntax alone, so one mistake does not hide or cause another.
class Scopes {
 public:
  /// Where a pattern stands in the tree.
  struct Place {
    const Pattern* parent = nullptr;
    /// The pattern whose rows the nearest EXISTS around this one tests, or a LATERAL extends.
    const Pattern* tested = nullptr;
    /// The nearest LeftJoin whose right side holds it.
    const Pattern* optional = nullptr;
    /// How many MINUS, EXISTS, GROUP BY and SELECT hide its variables from the top.
    std::uint32_t walls = 0;
    bool in_service = false, in_vendor_service = false;
    /// Its subtree, as ranges of patterns() and of binders().
    std::uint32_t first_pattern = 0, end_pattern = 0;
    std::uint32_t first_binder = 0, end_binder = 0;
  };

  /// `with_graphs` counts the GRAPH of a template among the reads.
  explicit Scopes(const Query& query, bool with_graphs = true);

  /// Parents first, the bodies of EXISTS included.
  const std::vector<const Pattern*>& patterns() const { return patterns_; }
  const std::vector<Binder>& binders() const { return binders_; }
  const std::vector<Read>& reads() const { return reads_; }
  const Place& place(std::uint32_t pattern_id) const { return places_[pattern_id]; }
  const Place& place(const Pattern& pattern) const { return place(pattern.id); }

  bool contains(const Pattern& outer, const Pattern& inner) const;
  bool is_in_service(const Pattern& pattern) const { return place(pattern).in_service; }
  /// Rising indices into binders().
  std::span<const std::uint32_t> binders_of(VarId var) const;
  /// Those of them that stand in a pattern, in scope or not.
  std::span<const std::uint32_t> binders_of(VarId var, const Pattern& pattern) const;
  std::span<const Binder> binders_in(const Pattern& pattern) const;
  /// Whether a binder that stands in the pattern shows in the pattern's rows.
  bool shows(const Binder& binder, const Pattern& pattern) const {
    return place(*binder.pattern).walls == place(pattern).walls;
  }

  /// Whether the variable is in scope in the pattern's own rows.
  bool binds(const Pattern& pattern, VarId var) const;
  /// Whether the row that an EXISTS around the pattern tests has the variable.
  bool inherits(const Pattern& pattern, VarId var) const;
  /// Whether the pattern's expressions can see the variable.
  bool sees(const Pattern& pattern, VarId var) const;
  /// Whether the variable would be in scope at this place.
  bool sees(const Read& read, VarId var) const;

 private:
  void visit(const Pattern& pattern, Place place);
  void visit(const Expr& expression, const Expr* parent, const Pattern& holder);
  void add_own_places(const Pattern& pattern);
  void index_binders(std::size_t variable_count);

  std::vector<const Pattern*> patterns_;
  std::vector<Place> places_;
  std::vector<Binder> binders_;
  std::vector<Read> reads_;
  /// The binders' indices sorted by variable, and where each variable's begin.
  std::vector<std::uint32_t> by_variable_, variable_starts_;
};

}  // namespace sparqlens::rules
