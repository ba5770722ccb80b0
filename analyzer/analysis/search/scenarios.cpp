#include "analyzer/analysis/search/scenarios.h"

#include <algorithm>

#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/search/copies.h"
#include "analyzer/analysis/search/folding.h"
#include "analyzer/analysis/search/growth.h"
#include "analyzer/analysis/search/nearby.h"
#include "analyzer/analysis/search/repair.h"
#include "analyzer/rdf/literal.h"
#include "analyzer/rdf/vocabulary.h"

namespace sparqlens::analysis::search {

namespace {

struct Style {
  /// As Plan::attempt.
  unsigned choices;
  bool folds = false;
  /// Tries to bind every variable of the result.
  bool shows_all = false;
  bool after_match = false;
  bool shadows_negations = false;
};

constexpr Style solution_styles[] = {
    {0}, {1}, {0, true}, {1, true}, {.choices = 0, .shadows_negations = true}};
constexpr Style loss_styles[] = {
    {0}, {0, false, true, true}, {1, false, true}, {0, true}, {1, false, true, true}};

/// The styles that most often serve come first, and after them ever new ones.
Style style_of(unsigned attempt, std::span<const Style> first) {
  if (attempt < first.size()) return first[attempt];
  return {attempt, attempt % 3 == 0, attempt % 2 == 1, attempt % 4 == 3};
}

/// One shown variable that is cheap to bind, or, in later attempts, another.
std::vector<VarId> one_shown_variable(const PreparedQuery& prepared, unsigned attempt) {
  std::vector<VarId> bindable;
  for (const VarId var : prepared.shown) {
    if (attempt == 0 && prepared.result().always_bound(var)) return {var};
    if (!prepared.result().never_bound(var)) bindable.push_back(var);
  }
  if (attempt == 1 || bindable.empty()) return bindable;
  return {bindable[attempt / 2 % bindable.size()]};
}

/// Equal for sketches that took the same ways, and rarely for others.
std::size_t fingerprint(const Sketch& sketch) {
  Hash hash{sketch.cells.size()};
  for (const Cell& cell : sketch.cells) {
    hash.mix(cell.column + cell.var);
    hash.mix(cell.formula.inputs.size());
  }
  for (const SketchedQuad& quad : sketch.quads) {
    for (const SketchedTerm& place : {quad.subject, quad.predicate, quad.object}) {
      hash.mix(place.term.id());
      hash.mix(place.cell);
    }
  }
  for (const Constraint& one : sketch.constraints) {
    hash.mix(one.formula.expression != nullptr ? one.formula.expression->id : one.cell);
    hash.mix(one.formula.inputs.size());
  }
  return hash.value;
}

/// Equal where a constraint stands on cells of the same kind, in any sketch.
std::size_t fingerprint(const Instance& instance, const Constraint& constraint) {
  const Formula& formula = constraint.formula;
  Hash hash{formula.expression != nullptr ? formula.expression->id : 0};
  hash.mix(static_cast<std::size_t>(constraint.kind));
  const auto mix = [&](CellId id) {
    hash.mix(instance.sketch.cells[id].var);
    for (const CellId source : instance.sources(id)) {
      const Cell& cell = instance.sketch.cells[source];
      hash.mix(cell.var);
      hash.mix(cell.kinds);
    }
  };
  mix(constraint.cell);
  mix(constraint.other);
  for (const auto& input : formula.inputs) mix(input.second);
  return hash.value;
}

/// Whether the solution's own quads match one of its negations within `part`.
bool has_forbidden_match(Instance& instance, const Pattern* part) {
  Dataset data;
  return std::ranges::any_of(instance.sketch.absent, [&](const Absence& absence) {
    if (part != nullptr && !part->span.contains(absence.body->span)) return false;
    if (data.quads().empty())
      data.add(together(emit(instance, Layer::early), emit(instance, Layer::late)));
    return !instance.stays_absent(absence, data);
  });
}

/// The objects of neighbouring quads with one subject and predicate, as in `?s :p ?a, ?b`.
std::vector<std::pair<CellId, CellId>> interchangeable_cells(const Sketch& sketch) {
  std::vector<std::pair<CellId, CellId>> pairs;
  for (std::size_t i = 1; i < sketch.quads.size(); ++i) {
    const SketchedQuad &one = sketch.quads[i - 1], &other = sketch.quads[i];
    if (!one.late && !other.late && one.subject == other.subject &&
        one.predicate == other.predicate && one.object.cell != 0 && other.object.cell != 0) {
      pairs.emplace_back(one.object.cell, other.object.cell);
    }
  }
  return pairs;
}

bool offer_late_match(Instance& instance, const AcceptPair& accept) {
  constexpr std::size_t most_rows = 64;
  const Quads data = emit(instance, Layer::early);
  Quads added = emit(instance, Layer::late);
  if (accept(data, added)) return true;
  // The other rows of a VALUES may keep the result's row alive, unless they are matched too.
  const std::size_t before = added.size();
  const Choices first = instance.choices();
  for (CellId id = 1; id < instance.sketch.cells.size(); ++id) {
    const Cell& cell = instance.sketch.cells[id];
    if (cell.source != Cell::Source::row_choice || cell.values->row_count > most_rows) continue;
    for (std::size_t row = 0; row < cell.values->row_count; ++row) {
      instance.choose(id, instance.terms().integer(static_cast<std::int64_t>(row)));
      emit(instance, {0, instance.sketch.quads.size()}, Layer::late, added);
    }
    instance.restore(first);
  }
  // So may the row in which two patterns have swapped their triples.
  for (const auto& [one, other] : interchangeable_cells(instance.sketch)) {
    const Term term = instance.value(one);
    if (instance.choose(one, instance.value(other)) && instance.choose(other, term))
      emit(instance, {0, instance.sketch.quads.size()}, Layer::late, added);
    instance.restore(first);
  }
  remove_duplicates(added);
  return added.size() > before && accept(data, added);
}

const Expr* open_call(Instance& instance, const Expr& expression, const Formula& scope,
                      unsigned depth = 0) {
  constexpr unsigned greatest_depth = 64;
  if (depth > greatest_depth || !instance.value(expression, scope).is_arbitrary()) return nullptr;
  if (expression.op == Op::variable) {
    const Formula& source = instance.sketch.cells[scope.cell_of(expression.var)].formula;
    return source.expression != nullptr ? open_call(instance, *source.expression, source, depth + 1)
                                        : nullptr;
  }
  for (const Expr& argument : expression.args) {
    if (const Expr* inner = open_call(instance, argument, scope, depth + 1)) return inner;
  }
  return &expression;
}

}  // namespace

bool Plans::is_new(const Sketch& sketch, bool folds) {
  const std::size_t print = fingerprint(sketch) + (folds ? 1 : 0);
  if (std::ranges::find(tried_, print) != tried_.end()) return false;
  tried_.push_back(print);
  return true;
}

bool Plans::is_stuck(const Instance& instance) const {
  constexpr int most_failures = 2;
  return !unmet_.empty() &&
         std::ranges::any_of(instance.sketch.constraints, [&](const Constraint& one) {
           return !one.is_wish && std::ranges::count(unmet_, fingerprint(instance, one)) >=
                                      most_failures * prepared_->effort;
         });
}

bool Plans::fill(Instance& instance, bool folds) {
  if (is_stuck(instance)) return false;
  const bool is_solution = repair(instance);
  for (const Constraint& one : instance.sketch.constraints) {
    if (!is_solution && !one.is_wish && instance.distance(one) > 0)
      unmet_.push_back(fingerprint(instance, one));
  }
  if (folds != needs_folding(instance.sketch)) fold(instance);
  return is_solution;
}

bool Plans::offer_solution(unsigned number, bool must_bind, eval::Budget& budget,
                           const AcceptData& accept) {
  const PreparedQuery& prepared = *prepared_;
  const Style style = style_of(number, solution_styles);
  Plan plan{.attempt = style.choices, .shadows_negations = style.shadows_negations};
  if (must_bind && prepared.query.form == Form::select) {
    plan.wishes = one_shown_variable(prepared, style.choices);
  }
  const Sketch sketch = make_sketch(prepared, plan);
  if (!is_new(sketch, style.folds)) return false;
  Instance instance(prepared, sketch, budget);
  // What the sketch takes for a clash may be none, so the first is replayed in any case.
  return (fill(instance, style.folds) || number == 0) && accept(emit(instance, Layer::early));
}

bool offer_daily_solutions(const PreparedQuery& prepared, eval::Budget& budget,
                           const AcceptData& accept) {
  constexpr int days = 366;
  bool reads_day = false;
  walk_expressions(prepared.query, [&](const Expr& call) {
    reads_day = reads_day || call.op == Op::month || call.op == Op::day || call.op == Op::substr;
  });
  if (!reads_day) return false;
  const Sketch sketch = make_sketch(prepared, {.wishes = prepared.shown});
  Instance instance(prepared, sketch, budget);
  const Term first = moment_literal(prepared.terms(), {.year = 2024}, vocabulary::xsd_date_time);
  Quads data;
  for (int day = 0; day < days; ++day) {
    const Choices before = instance.choices();
    instance.keep_to_instant(shifted_by_days(prepared.terms(), first, day));
    if (!repair(instance)) return false;
    if (day == 0 || instance.choices() != before)
      emit(instance, {0, sketch.quads.size()}, Layer::early, data);
  }
  remove_duplicates(data);
  return accept(data);
}

bool offer_two_solutions(const PreparedQuery& prepared, eval::Budget& budget,
                         const AcceptPair& accept) {
  const Sketch sketch = make_sketch(prepared, {.wishes = prepared.shown});
  Instance instance(prepared, sketch, budget);
  if (!repair(instance)) return false;
  if (needs_folding(sketch)) fold(instance);
  const Choices first = instance.choices();
  const Quads data = emit(instance, Layer::early);
  return std::ranges::any_of(sketch.shown, [&](CellId cell) {
    instance.restore(first);
    return vary(instance, instance.sources(cell), 1, cell) &&
           accept(data, emit(instance, Layer::early));
  });
}

bool Plans::offer_losses(const Suspect& suspect, unsigned number, eval::Budget& budget,
                         const AcceptPair& accept) {
  const PreparedQuery& prepared = *prepared_;
  const Style style = style_of(number, loss_styles);
  Plan plan{.attempt = style.choices, .target = suspect.node, .after_match = style.after_match};
  for (const Aggregate* aggregate : suspect.aggregates) plan.wishes.push_back(aggregate->result);
  if (style.shows_all || prepared.query.form != Form::select) {
    plan.wishes.insert(plan.wishes.end(), prepared.shown.begin(), prepared.shown.end());
  }
  const Sketch sketch = make_sketch(prepared, plan);
  if (!is_new(sketch, style.folds)) return false;
  Instance instance(prepared, sketch, budget);
  if (!fill(instance, style.folds)) {
    // What is asked of the group may hold only while it has no rows.
    const auto* group = suspect.kind == Suspect::Kind::group ? suspect.node->as<Group>() : nullptr;
    return number == 0 && group != nullptr && group->keys.empty() &&
           accept({}, emit(instance, Layer::early));
  }
  switch (suspect.kind) {
    case Suspect::Kind::group: return offer_group_growth(instance, suspect, accept);
    case Suspect::Kind::slice: return offer_crowding(instance, *suspect.node, accept);
    default: return offer_late_match(instance, accept);
  }
}

StickingPoint sticking_point(const PreparedQuery& prepared, const Pattern* part,
                             eval::Budget& budget) {
  const Sketch sketch = make_sketch(prepared, {.target = part});
  Instance instance(prepared, sketch, budget);
  repair(instance);
  StickingPoint point;
  for (const Constraint& unmet : sketch.constraints) {
    const Formula& formula =
        unmet.formula.expression != nullptr ? unmet.formula : sketch.cells[unmet.cell].formula;
    if (formula.expression == nullptr || instance.distance(unmet) == 0) continue;
    if (point.condition == nullptr && !unmet.is_wish) point.condition = formula.expression;
    if (point.open == nullptr) point.open = open_call(instance, *formula.expression, formula);
  }
  return point;
}

Prospect prospect_of(const PreparedQuery& prepared, Plan plan, eval::Budget& budget) {
  constexpr unsigned styles = 2;
  for (const bool is_lucky : {false, true}) {
    plan.is_lucky = is_lucky;
    for (plan.attempt = 0; plan.attempt < styles; ++plan.attempt) {
      const Sketch sketch = make_sketch(prepared, plan);
      Instance instance(prepared, sketch, budget);
      if (repair(instance) && (plan.wishes.empty() || instance.distance() == 0) &&
          !has_forbidden_match(instance, plan.target))
        return is_lucky ? Prospect::with_luck : Prospect::matches;
    }
  }
  return Prospect::doubtful;
}

}  // namespace sparqlens::analysis::search
