#include "analyzer/analysis/search/instance.h"

#include <algorithm>
#include <charconv>

#include "analyzer/analysis/facts/language_tests.h"
#include "analyzer/analysis/replay/replayer.h"
#include "analyzer/rdf/iri.h"
#include "analyzer/rdf/language.h"
#include "analyzer/rdf/literal.h"
#include "analyzer/text/characters.h"

namespace sparqlens::analysis::search {

namespace {

using Source = Cell::Source;

constexpr unsigned weight_of_need = 16;
/// A wrong truth value is nearer to the right one than an error is.
constexpr unsigned undecided = 1, wrong = 2, failing = 3;
constexpr double largest_count = 1e9;

std::size_t number_in(Term term) {
  std::size_t number = 0;
  std::from_chars(term.text().begin(), term.text().end(), number);
  return number;
}

bool tests_placeholder(const Expr& test) {
  return std::ranges::find(test.args, Op::lang, &Expr::op) != test.args.end() &&
         std::ranges::any_of(test.args, is_language_placeholder);
}

/// Whether N-Quads can hold it.
bool is_writable(Term term) {
  if (term.is_iri())
    return has_scheme(term.text()) && std::ranges::all_of(term.text(), is_iri_byte);
  if (!term.is_literal()) return true;
  return type_of(term) != LiteralType::tagged || is_language_tag(term.language());
}

bool fits(const Cell& cell, Term term) {
  if (cell.source == Source::row_choice) return number_in(term) < cell.values->row_count;
  if (cell.source == Source::label) return must_be(family_of(term), kind::text);
  if (cell.source != Source::count) return may_be(family_of(term), cell.kinds);
  const double count = approximate_number(term).value_or(0);
  return count >= 1 && count <= largest_count && type_of(term) == LiteralType::integer;
}

}  // namespace

Instance::Instance(const PreparedQuery& prepared, const Sketch& sketch, eval::Budget& budget)
    : prepared(prepared),
      sketch(sketch),
      budget_(&budget),
      options_{.logic = sketch.own_expressions.empty() ? prepared.logic : Logic::standard,
               .replay = true,
               .hopeful = sketch.is_lucky},
      instants_(instants_for(prepared)),
      choices_(sketch.cells.size()),
      first_terms_(sketch.cells.size()),
      memo_(sketch.cells.size()),
      memo_stamps_(sketch.cells.size()) {
  budget.spend(sketch.cells.size() + sketch.quads.size());
  if (sketch.is_lucky) instants_.resize(1);
  options_.now = instants_.front();
  std::vector<bool> taken;
  std::string iri;
  iri.reserve(2 * data_namespace.size());
  iri = data_namespace;
  for (CellId id = 1; id < sketch.cells.size(); ++id) {
    const Cell& cell = sketch.cells[id];
    if (cell.source == Source::count) choices_[id] = terms().integer(1);
    if (cell.source == Source::row_choice) {
      choices_[id] = terms().integer(static_cast<std::int64_t>(cell.column));
    }
    if (may_be(cell.kinds, kind::unbound)) continue;
    iri.resize(data_namespace.size());
    Term term = terms().iri(iri += name_of(id));
    if (taken.size() <= terms().size()) taken.resize(terms().size() + sketch.cells.size());
    if (taken[term.id()]) term = terms().iri(iri + "-" + std::to_string(id));
    if (term.id() < taken.size()) taken[term.id()] = true;
    first_terms_[id] = term;
    if (cell.source == Source::free) choices_[id] = cell.term ? cell.term : term;
  }
}

std::string Instance::name_of(CellId cell) const {
  const VarId var = sketch.cells[cell].var;
  const bool is_written =
      var != unnamed && prepared.query.variables[var].origin == Variable::Origin::written;
  return is_written ? prepared.query.variables[var].name : "node" + std::to_string(cell);
}

Kinds Instance::kinds_of(const Expr& expression) const {
  const auto own = sketch.own_expressions.find(&expression);
  return own != sketch.own_expressions.end() ? own->second : prepared.facts.of(expression);
}

void Instance::restore(const Choices& choices) {
  choices_ = choices;
  ++stamp_;
}

bool Instance::choose(CellId cell, Term term) {
  const Cell& about = sketch.cells[cell];
  if (!term || term.is_arbitrary() || term.is_minted() || cell == locked_) return false;
  if (!about.is_chosen() || !is_writable(term) || !fits(about, term)) return false;
  choices_[cell] = term;
  ++stamp_;
  return true;
}

Term Instance::derived_value(CellId cell) {
  if (memo_stamps_[cell] == stamp_) return memo_[cell];
  // Set first, so that a cell that depends on itself reads as unbound.
  memo_stamps_[cell] = stamp_;
  memo_[cell] = {};
  const Term term = work_out(sketch.cells[cell], cell);
  return memo_[cell] = term;
}

bool Instance::has_failed(CellId cell) {
  return sketch.cells[cell].source == Source::formula && value(cell) == first_terms_[cell];
}

Term Instance::work_out(const Cell& cell, CellId id) {
  switch (cell.source) {
    case Source::constant: return cell.term;
    case Source::formula: {
      // An expression that fails leaves its variable for a triple pattern to bind.
      const Term term = value(*cell.formula.expression, cell.formula);
      return term ? term : first_terms_[id];
    }
    case Source::column: {
      const std::size_t row = number_in(value(cell.other));
      const Term term = cell.values->cells[row * cell.values->variables.size() + cell.column];
      return term ? term : first_terms_[id];
    }
    case Source::triple: {
      const Term subject = value(cell.keys[0]);
      const Term predicate = value(cell.keys[1]);
      return terms().triple(subject, predicate, value(cell.keys[2]));
    }
    case Source::label:
    case Source::text: {
      const Term of = value(cell.other);
      return of && !of.is_arbitrary() ? terms().string(of.text()) : of;
    }
    default: return {};
  }
}

Term Instance::value(const Expr& expression, const Formula& scope) {
  if (expression.op == Op::constant) return expression.term;
  if (expression.op == Op::variable) return value(scope.cell_of(expression.var));
  Hash key;
  key.mix(expression.id);
  key.mix(options_.now.id());
  if (sketch.is_lucky) key.mix(0);
  // The inputs are worked out before the row is filled, since that may need the row.
  for (const auto& [var, cell] : scope.inputs)
    key.mix(var + (std::size_t{value(cell).id()} << 32U));
  budget_->spend(scope.inputs.size() + 1);
  if (!sketch.own_expressions.empty()) return evaluate(expression, scope);
  ValueMemo::Entry& known = prepared.values.at(key);
  if (known.key == key.value) {
    budget_->spend(known.steps);
  } else {
    const std::uint64_t left = budget_->left();
    const Term result = evaluate(expression, scope);
    known = {key.value, result, left - budget_->left()};
  }
  return known.value;
}

Term Instance::evaluate(const Expr& expression, const Formula& scope) {
  row_.resize(std::max({row_.size(), prepared.query.variables.size(), scope.inputs.size()}));
  for (const auto& [var, cell] : scope.inputs) row_[var] = value(cell);
  const Term result =
      eval::evaluate(expression, row_, prepared.query, no_data_, options_, *budget_);
  for (const auto& [var, cell] : scope.inputs) row_[var] = {};
  return result;
}

bool Instance::stays_absent(const Absence& absence, const Dataset& data) {
  std::vector<Term> row(prepared.query.variables.size());
  for (const auto& [var, cell] : absence.row.inputs) row[var] = value(cell);
  const std::optional<bool> found = eval::matches(*absence.body, row, value(absence.graph),
                                                  prepared.query, data, options_, *budget_);
  return found ? !*found : sketch.is_lucky;
}

unsigned Instance::distance(const Expr& condition, bool truth, const Formula& scope) {
  if (condition.op == Op::logical_not) return distance(condition.args[0], !truth, scope);
  if (condition.op != Op::logical_and && condition.op != Op::logical_or) {
    if (sketch.is_lucky && tests_placeholder(condition)) return 0;
    const Term result = value(condition, scope);
    if (result.is_arbitrary()) return sketch.is_lucky ? 0 : undecided;
    const eval::Truth found = eval::truth_of(result);
    if (found == eval::Truth::error) return failing;
    return (found == eval::Truth::yes) == truth ? 0 : wrong;
  }
  const bool needs_all = truth == (condition.op == Op::logical_and);
  unsigned total = needs_all ? 0 : ~0U;
  for (const Expr& part : condition.args) {
    const unsigned own = distance(part, truth, scope);
    total = needs_all ? total + own : std::min(total, own);
    if (total == 0 && !needs_all) break;
  }
  return total;
}

unsigned Instance::distance_now(const Constraint& constraint) {
  switch (constraint.kind) {
    case Constraint::Kind::same_term:
    case Constraint::Kind::other_term: {
      const Term first = value(constraint.cell);
      const Term second = value(constraint.other);
      if (first.is_arbitrary() || second.is_arbitrary()) return sketch.is_lucky ? 0 : undecided;
      if (constraint.is_wish && !(first && second)) return failing;
      if ((first == second) == (constraint.kind == Constraint::Kind::same_term)) return 0;
      return first && second ? wrong : failing;
    }
    case Constraint::Kind::has_kind:
      if (constraint.is_wish && has_failed(constraint.cell)) return wrong;
      if (value(constraint.cell).is_arbitrary()) return sketch.is_lucky ? 0 : undecided;
      return may_be(family_of(value(constraint.cell)), constraint.kinds) ? 0 : wrong;
    default:
      return distance(*constraint.formula.expression, constraint.kind == Constraint::Kind::is_true,
                      constraint.formula);
  }
}

void Instance::keep_to_instant(Term now) {
  instants_ = {now};
  set_instant(now);
}

void Instance::set_instant(Term now) {
  if (std::exchange(options_.now, now) != now) ++stamp_;
}

unsigned Instance::distance(const Constraint& constraint) {
  const auto index = static_cast<std::size_t>(&constraint - sketch.constraints.data());
  if (constraint.formula.expression != nullptr && index >= excused_.begin && index < excused_.end)
    return 0;
  unsigned total = 0;
  Term worst = instants_.front();
  for (const Term now : instants_) {
    set_instant(now);
    const unsigned own = distance_now(constraint);
    if (own > 0) worst = now;
    total += own;
  }
  set_instant(worst);
  return total;
}

unsigned Instance::distance() {
  unsigned total = 0;
  for (const Constraint& constraint : sketch.constraints) {
    total += distance(constraint) * (constraint.is_wish ? 1 : weight_of_need);
  }
  return total;
}

bool Instance::is_solution() {
  return std::ranges::all_of(sketch.constraints, [&](const Constraint& constraint) {
    return constraint.is_wish || distance(constraint) == 0;
  });
}

void Instance::collect_sources(CellId id, std::vector<bool>& seen,
                               std::vector<CellId>& found) const {
  if (seen[id]) return;
  seen[id] = true;
  const Cell& cell = sketch.cells[id];
  if (cell.source != Source::count) collect_sources(cell.other, seen, found);
  if (cell.is_chosen()) found.push_back(id);
  if (cell.source == Source::triple) {
    for (const CellId part : cell.keys) collect_sources(part, seen, found);
  }
  for (const auto& input : cell.formula.inputs) collect_sources(input.second, seen, found);
}

std::vector<CellId> Instance::sources(CellId cell) const {
  std::vector<bool> seen(sketch.cells.size());
  std::vector<CellId> found;
  collect_sources(cell, seen, found);
  return found;
}

bool Instance::is_constrained(CellId cell) {
  if (constrained_.empty()) {
    constrained_.resize(sketch.cells.size());
    std::vector<CellId> found;
    for (const Constraint& constraint : sketch.constraints) {
      collect_sources(constraint.cell, constrained_, found);
      collect_sources(constraint.other, constrained_, found);
      for (const auto& input : constraint.formula.inputs) {
        collect_sources(input.second, constrained_, found);
      }
    }
  }
  return constrained_[cell];
}

}  // namespace sparqlens::analysis::search
