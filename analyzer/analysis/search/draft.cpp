#include "analyzer/analysis/search/draft.h"

#include <algorithm>
#include <limits>

#include "analyzer/algebra/required.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/eval/inspect.h"

namespace sparqlens::analysis::search {

namespace {
/// The time of a substituted variable: later than any pattern's start.
constexpr Draft::Time always = std::numeric_limits<Draft::Time>::max();
}  // namespace

CellId Formula::cell_of(VarId var) const {
  const auto at = std::ranges::find(inputs, var, &std::pair<VarId, CellId>::first);
  return at != inputs.end() ? at->second : 0;
}

Draft::Draft(const Query& query, unsigned attempt)
    : query_(query),
      bindings_(query.variables.size()),
      attempt_(attempt),
      random_(attempt * 2654435761U + 1) {
  sketch.cells.reserve(bindings_.size() + 2);
  sketch.quads.reserve(bindings_.size() + 2);
  add_cell({.source = Cell::Source::constant});
}

std::size_t Draft::choose(std::size_t count) {
  return attempt_ < 2 || count < 2 ? 0 : (random_() >> 8U) % count;
}

CellId Draft::visible(VarId var, Time start) const {
  return bindings_[var].time >= start ? bindings_[var].cell : 0;
}

Formula Draft::formula(const Expr& expression, Time start) const {
  Formula result{&expression, {}};
  walk(expression, [&](const Expr& part) {
    const CellId cell = part.op == Op::variable ? visible(part.var, start) : 0;
    if (cell != 0 && result.cell_of(part.var) == 0) result.inputs.emplace_back(part.var, cell);
  });
  return result;
}

void Draft::add_absence(const Pattern& body, Time start) {
  Absence& absence = sketch.absent.emplace_back(Absence{&body, graph});
  for (const VarId var : eval::variables_mentioned(body)) {
    if (const CellId cell = visible(var, start)) absence.row.inputs.emplace_back(var, cell);
  }
}

CellId Draft::add_cell(Cell cell) {
  sketch.cells.push_back(std::move(cell));
  return static_cast<CellId>(sketch.cells.size() - 1);
}

CellId Draft::add_formula(const Expr& expression, Time start) {
  if (expression.op == Op::variable) return visible(expression.var, start);
  return add_cell({.source = Cell::Source::formula, .formula = formula(expression, start)});
}

SketchedTerm Draft::place(const Slot& slot, Kinds kinds) {
  if (!slot.is_variable()) return {slot.term};
  Binding& binding = bindings_[slot.var];
  if (const TriplePattern* parts = binding.cell == 0 ? query_.triple_term(slot) : nullptr) {
    const CellId subject = cell_at(place(parts->subject, kind::resource));
    const CellId predicate = cell_at(place(parts->predicate, kind::iri));
    const CellId object = cell_at(place(parts->object, kind::term));
    binding.cell = add_cell({.source = Cell::Source::triple, .keys = {subject, predicate, object}});
  }
  if (binding.cell == 0) binding.cell = add_cell({.var = slot.var});
  binding.time = std::max(binding.time, now());
  if (sketch.cells[binding.cell].source != Cell::Source::triple) narrow(binding.cell, kinds);
  return {{}, binding.cell};
}

CellId Draft::define(VarId var, Cell cell) {
  Binding& binding = bindings_[var];
  binding.time = std::max(binding.time, now());
  cell.var = var;
  if (binding.cell == 0) return binding.cell = add_cell(std::move(cell));
  Cell& known = sketch.cells[binding.cell];
  if (known.source == Cell::Source::free) {
    cell.kinds &= known.kinds;
    known = std::move(cell);
  } else {
    require_same({{}, binding.cell}, {{}, add_cell(std::move(cell))});
  }
  return binding.cell;
}

void Draft::narrow(CellId cell, Kinds kinds) {
  if (cell != 0) sketch.cells[cell].kinds &= kinds;
}

void Draft::add_triple(SketchedTerm subject, SketchedTerm predicate, SketchedTerm object) {
  sketch.quads.push_back({subject, predicate, object, graph, late});
}

CellId Draft::cell_at(SketchedTerm place) {
  return place.term ? add_cell({.source = Cell::Source::constant, .term = place.term}) : place.cell;
}

void Draft::require_same(SketchedTerm first, SketchedTerm second) {
  const CellId cell = cell_at(first);
  sketch.constraints.push_back(
      {.kind = Constraint::Kind::same_term, .cell = cell, .other = cell_at(second)});
}

void Draft::add_path(const PathExpr& path, SketchedTerm from, SketchedTerm to) {
  switch (path.op) {
    case PathOp::link:
    case PathOp::negated:
      narrow(from.cell, kind::resource);
      add_triple(from, {path.iri, path.iri ? 0 : add_cell({.kinds = kind::iri})}, to);
      return;
    case PathOp::inverse: add_path(path.parts.front(), to, from); return;
    case PathOp::alternative: add_path(path.parts[choose(path.parts.size())], from, to); return;
    case PathOp::sequence: add_sequence(path, from, to); return;
    default: add_repeated(path, from, to);
  }
}

void Draft::add_sequence(const PathExpr& path, SketchedTerm from, SketchedTerm to) {
  for (const PathExpr& part : path.parts) {
    const bool is_last = &part == &path.parts.back();
    const SketchedTerm next = is_last ? to : SketchedTerm{{}, add_cell({.kinds = kind::term})};
    add_path(part, from, next);
    from = next;
  }
}

void Draft::add_repeated(const PathExpr& path, SketchedTerm from, SketchedTerm to) {
  const PathExpr& step = path.parts.front();
  const std::size_t way = choose(5);
  const bool starts_at_literal = from.term.is_literal() && step.op == PathOp::link;
  const bool ends_differ = from.term && to.term && from.term != to.term;
  if (may_be_empty(path) && !ends_differ && (way % 2 == 1 || starts_at_literal)) {
    require_same(from, to);
  } else if (way == 2 && path.op != PathOp::zero_or_one) {
    const SketchedTerm middle{{}, add_cell({.kinds = kind::term})};
    add_path(step, from, middle);
    add_path(step, middle, to);
  } else {
    add_path(step, from, to);
  }
}

std::vector<Draft::Binding> Draft::enter(Time start, bool substitutes) {
  std::vector<Binding> outside = bindings_;
  for (Binding& binding : bindings_) {
    if (binding.time < start) {
      binding = {};
    } else if (substitutes) {
      binding.time = always;
    }
  }
  return outside;
}

}  // namespace sparqlens::analysis::search
