#pragma once

#include <random>

#include "analyzer/analysis/search/sketch.h"

namespace sparqlens::analysis::search {

/// A sketch being drawn: its cells and quads, and which variables are bound so far.
class Draft {
 public:
  /// A point in the drawing. A variable is bound in a pattern if it was bound since its start.
  using Time = std::uint32_t;

  struct Binding {
    CellId cell = 0;
    Time time = 0;
  };

  Draft(const Query& query, unsigned attempt);

  Sketch sketch;
  /// Where new quads go.
  SketchedTerm graph;
  bool late = false;

  Time now() { return ++clock_; }
  /// The first of `count` ways in the first two attempts, and any of them later.
  std::size_t choose(std::size_t count);

  /// The cell of a variable that was bound since `start`, or substituted by EXISTS; else 0.
  CellId visible(VarId var, Time start) const;
  Formula formula(const Expr& expression, Time start) const;
  CellId add_cell(Cell cell);
  CellId add_formula(const Expr& expression, Time start);
  /// Binds a variable to a cell that is to be chosen or was bound before.
  SketchedTerm place(const Slot& slot, Kinds kinds);
  /// Binds a variable to a given value.
  CellId define(VarId var, Cell cell);
  void add_triple(SketchedTerm subject, SketchedTerm predicate, SketchedTerm object);
  void add_path(const PathExpr& path, SketchedTerm from, SketchedTerm to);
  void add_absence(const Pattern& body, Time start);
  void narrow(CellId cell, Kinds kinds);

  /// Starts the body of an EXISTS, MINUS or late OPTIONAL, which sees only what was bound since
  /// `start` and binds nothing outside itself. Pass the result to `leave`.
  std::vector<Binding> enter(Time start, bool substitutes);
  void leave(std::vector<Binding> outside) { bindings_ = std::move(outside); }

 private:
  void require_same(SketchedTerm first, SketchedTerm second);
  CellId cell_at(SketchedTerm place);
  void add_repeated(const PathExpr& path, SketchedTerm from, SketchedTerm to);
  void add_sequence(const PathExpr& path, SketchedTerm from, SketchedTerm to);

  const Query& query_;
  std::vector<Binding> bindings_;
  Time clock_ = 0;
  unsigned attempt_;
  std::minstd_rand random_;
};

}  // namespace sparqlens::analysis::search
