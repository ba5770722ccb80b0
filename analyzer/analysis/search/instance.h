#pragma once

#include <string_view>
#include <utility>

#include "analyzer/analysis/search/sketch.h"
#include "analyzer/eval/evaluator.h"

namespace sparqlens::analysis::search {

/// Where the IRIs of a witness come from, unless the query asks for others.
inline constexpr std::string_view data_namespace = "http://data.example/";

/// By cell: the term chosen for it. Empty for a cell that is worked out, and for a default label.
using Choices = std::vector<Term>;

/// Terms for the cells of a sketch. At first each is an IRI named after its variable.
class Instance {
 public:
  Instance(const PreparedQuery& prepared, const Sketch& sketch, eval::Budget& budget);

  const PreparedQuery& prepared;
  const Sketch& sketch;

  const Choices& choices() const { return choices_; }
  void restore(const Choices& choices);
  /// False if the cell cannot be chosen, or not so.
  bool choose(CellId cell, Term term);
  /// From here on, the constraints need hold only with this value of NOW().
  void keep_to_instant(Term now);
  /// From here on, the conditions among these constraints count as met.
  void excuse(Range constraints) { excused_ = constraints; }
  /// `choose` refuses this one cell; 0 for none.
  void lock(CellId cell) { locked_ = cell; }

  Term value(CellId cell) { return choices_[cell] ? choices_[cell] : derived_value(cell); }
  Term value(SketchedTerm place) { return place.term ? place.term : value(place.cell); }
  Term value(const Expr& expression, const Formula& scope);
  /// Whether it is worked out by an expression that gives an error.
  bool has_failed(CellId cell);
  /// What an expression can give on any data.
  Kinds kinds_of(const Expr& expression) const;
  /// The name that a cell's first IRI ends in.
  std::string name_of(CellId cell) const;

  /// How far a constraint is from holding; 0 if it does. Leaves NOW() at an instant where not.
  unsigned distance(const Constraint& constraint);
  unsigned distance(const Expr& condition, bool truth, const Formula& scope);
  /// The sum over all constraints, in which one needed outweighs the wishes.
  unsigned distance();
  /// Whether the body has no match in `data` that agrees with the solution.
  bool stays_absent(const Absence& absence, const Dataset& data);
  /// Whether all that is needed holds.
  bool is_solution();

  /// The cells that can be chosen and that a cell's value depends on.
  std::vector<CellId> sources(CellId cell) const;
  /// Whether a constraint depends on it.
  bool is_constrained(CellId cell);

  /// By quad of the sketch: the index at which `emit` last put it.
  std::vector<std::size_t> emitted_at;

  eval::Budget& budget() { return *budget_; }
  /// Gives the budget that was in use before.
  eval::Budget& use_budget(eval::Budget& budget) { return *std::exchange(budget_, &budget); }
  TermPool& terms() const { return prepared.terms(); }

 private:
  Term derived_value(CellId cell);
  Term work_out(const Cell& cell, CellId id);
  Term evaluate(const Expr& expression, const Formula& scope);
  unsigned distance_now(const Constraint& constraint);
  void set_instant(Term now);
  void collect_sources(CellId id, std::vector<bool>& seen, std::vector<CellId>& found) const;

  eval::Budget* budget_;
  eval::Options options_;
  std::vector<Term> instants_;
  Choices choices_;
  /// The IRI that a cell has while nothing else is chosen or worked out.
  std::vector<Term> first_terms_;
  std::vector<Term> memo_;
  std::vector<std::uint32_t> memo_stamps_;
  std::uint32_t stamp_ = 1;
  std::vector<Term> row_;
  std::vector<bool> constrained_;
  Dataset no_data_;
  Range excused_;
  CellId locked_ = 0;
};

}  // namespace sparqlens::analysis::search
