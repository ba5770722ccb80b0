#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "analyzer/analysis/prepared_query.h"

// A sketch is one way for the query to have a solution: the triples that it takes, with cells for
// the terms still to be chosen, and what the filters require of those.

namespace sparqlens::analysis::search {

/// An index into Sketch::cells. Cell 0 is always unbound.
using CellId = std::uint32_t;

inline constexpr VarId unnamed = ~VarId{0};

/// An expression, with the cell of each variable that is bound where it stands.
struct Formula {
  const Expr* expression = nullptr;
  std::vector<std::pair<VarId, CellId>> inputs;

  CellId cell_of(VarId var) const;
};

struct Range {
  std::size_t begin = 0, end = 0;
};

struct Cell {
  enum class Source : std::uint8_t {
    /// Any term of `kinds` may be chosen, and `term` is the first if there is one.
    free,
    constant,
    formula,
    /// The label of `other`, by the predicate `term`. It may be chosen too.
    label,
    /// The number of a row of `values`, to be chosen.
    row_choice,
    /// Of the row that `other` chooses.
    column,
    /// A COUNT, to be chosen: so many copies of `quads` are made, which differ in `other`.
    count,
    /// The text of `other`.
    text,
    /// The triple term whose parts are `keys`.
    triple,
  };

  Source source = Source::free;
  /// What it is named after.
  VarId var = unnamed;
  Kinds kinds = kind::any;
  Term term;
  CellId other = 0;
  Formula formula;
  const Values* values = nullptr;
  /// For `row_choice`, the row to start from.
  std::size_t column = 0;
  /// For `count`: the keys of its group, which the copies share.
  std::vector<CellId> keys;
  Range quads;

  bool is_chosen() const {
    return source == Source::free || source == Source::label || source == Source::row_choice ||
           source == Source::count;
  }
};

/// A constant, or else a cell; with neither, the default graph.
struct SketchedTerm {
  Term term;
  CellId cell = 0;

  bool operator==(const SketchedTerm&) const = default;
};

struct SketchedQuad {
  SketchedTerm subject, predicate, object, graph;
  /// It belongs to the body that is absent at first, and arrives with the added data.
  bool late = false;
};

struct Constraint {
  enum class Kind : std::uint8_t { is_true, is_false, same_term, other_term, has_kind };

  Kind kind = Kind::is_true;
  /// For `is_true` and `is_false`.
  Formula formula;
  CellId cell = 0, other = 0;
  Kinds kinds = 0;
  /// Worth trying, but not needed for a solution.
  bool is_wish = false;
};

/// What the target Group or Slice became.
struct TargetCells {
  Range quads;
  /// The cells of its grouping or ordering keys.
  std::vector<CellId> keys;
  /// The cells of the aggregates' arguments (0 for COUNT(*)), or of the projected variables.
  std::vector<CellId> values;
  /// Of a Group: the constraints that were made after it, and so of no single row in it.
  Range later_constraints;
};

/// The body of a MINUS or NOT EXISTS that is taken not to match.
struct Absence {
  const Pattern* body;
  SketchedTerm graph;
  /// Without an expression: the cells of the variables that the body shares with the solution.
  Formula row;
};

struct Sketch {
  std::vector<Cell> cells;
  std::vector<SketchedQuad> quads;
  std::vector<Constraint> constraints;
  TargetCells focus;
  bool is_lucky = false;
  /// The cells of the variables that reach the result and are bound.
  std::vector<CellId> shown;
  std::vector<Absence> absent;
  /// Of a sketch that comes from a solver's model: what its own expressions can give. They are read
  /// in the standard's logic.
  std::unordered_map<const Expr*, Kinds> own_expressions;
};

struct Plan {
  /// 0 takes as little as it can, 1 every OPTIONAL that may match, and each later number other
  /// branches, rows and path lengths.
  unsigned attempt = 0;
  /// A part that the solution must pass through. The body of an OPTIONAL, MINUS or EXISTS is left
  /// unmatched by the solution, and sketched as late quads that would match it.
  const Pattern* target = nullptr;
  /// Sketches a target OPTIONAL's row as it is once the late quads have come, not as it was before.
  bool after_match = false;
  /// Sketches every MINUS and NOT EXISTS as late quads, so that the terms that they compare have
  /// kinds on which all engines agree.
  bool shadows_negations = false;
  /// Ignores the filters that come after the late quads, and so asks only whether those can match.
  bool ends_at_target = false;
  /// Takes whatever the standard leaves open or to an engine to turn out well. The result is no
  /// witness.
  bool is_lucky = false;
  /// Variables to bind if possible.
  std::vector<VarId> wishes;
};

Sketch make_sketch(const PreparedQuery& prepared, const Plan& plan);

}  // namespace sparqlens::analysis::search
