#pragma once

#include <limits>
#include <span>
#include <vector>

#include "analyzer/algebra/expression.h"

namespace sparqlens::eval {

/// A point in the history of the bindings.
using Mark = std::uint32_t;

/// The one solution under construction. Each variable remembers when it was last bound, so an
/// operator can tell what its own operands bound from what was only passed in from the side.
class Bindings {
 public:
  /// The time of a variable that EXISTS has substituted: it is seen from everywhere.
  static constexpr Mark pinned = std::numeric_limits<Mark>::max();

  struct Cell {
    Term term;
    Mark time = 0;
  };

  struct Change {
    VarId var;
    Cell before;
  };

  explicit Bindings(std::size_t variables) : cells_(variables) { trail_.reserve(32); }

  Mark mark() const { return static_cast<Mark>(trail_.size()); }

  /// Empty unless the variable was bound after the mark.
  Term get(VarId var, Mark since) const {
    return cells_[var].time > since ? cells_[var].term : Term();
  }

  void set(VarId var, Term term) { change(var, {term, mark() + 1}); }
  void pin(VarId var, Term term) { change(var, {term, pinned}); }
  bool is_pinned(VarId var) const { return cells_[var].time == pinned; }

  std::span<const Change> changes_since(Mark mark) const { return std::span(trail_).subspan(mark); }

  void undo(Mark mark) {
    for (; trail_.size() > mark; trail_.pop_back())
      copy(trail_.back().before, cells_[trail_.back().var]);
  }

 private:
  /// Field by field: reading at once what was just written in parts stalls the processor.
  static void copy(const Cell& from, Cell& to) {
    to.term = from.term;
    to.time = from.time;
  }

  void change(VarId var, Cell cell) {
    if (is_pinned(var)) return;
    Change& change = trail_.emplace_back();
    change.var = var;
    copy(cells_[var], change.before);
    copy(cell, cells_[var]);
  }

  std::vector<Cell> cells_;
  std::vector<Change> trail_;
};

}  // namespace sparqlens::eval
