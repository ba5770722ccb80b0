#include <algorithm>

#include "analyzer/eval/patterns/aggregates.h"
#include "analyzer/eval/patterns/backtracker.h"
#include "analyzer/eval/patterns/sequence.h"

// The operators that need all their input before they give a row.

namespace sparqlens::eval {

namespace {

constexpr std::size_t first_rows = 4;

bool counts_distinct_rows(const Aggregate& function) {
  return !function.argument && function.distinct;
}

/// One row for each group of `input`, whose rows hold the keys and then each aggregate's argument.
Table aggregate_groups(Context& context, const Group& node, const Table& input) {
  const std::size_t key_count = node.keys.size();
  RowSet keys(key_count);
  if (key_count == 0) keys.insert({});
  std::vector<std::pair<std::size_t, std::size_t>> members(input.size());
  for (std::size_t row = 0; row < input.size(); ++row) {
    members[row] = {keys.insert(input[row].first(key_count)).number, row};
  }
  std::sort(members.begin(), members.end());
  Table groups(input.width());
  std::vector<Term> values;
  auto end = members.begin();
  for (std::size_t number = 0; number < keys.rows().size(); ++number) {
    const auto begin = end;
    while (end != members.end() && end->first == number) ++end;
    const std::span<Term> row = groups.append();
    std::ranges::copy(keys.rows()[number], row.begin());
    for (std::size_t column = key_count; column < row.size(); ++column) {
      values.clear();
      for (auto member = begin; member != end; ++member) {
        values.push_back(input[member->second][column]);
      }
      row[column] = aggregate(context, node.aggregates[column - key_count], values);
    }
  }
  return groups;
}

}  // namespace

/// Solves a pattern once, with nothing passed in from the side, and joins with its rows.
bool Backtracker::solve_apart(const Pattern& pattern, Scope scope, Emit emit) {
  Memo& kept = memo(pattern);
  if (const auto* values = pattern.as<Values>()) {
    if (!kept.relation) {
      std::vector<VarId> columns(values->variables.size());
      std::ranges::transform(values->variables, columns.begin(), &VarUse::var);
      kept.relation.emplace(std::move(columns), values->cells, values->row_count);
    }
  } else if (std::vector<Term> key = substitution(pattern, scope.graph); key != kept.key) {
    std::vector<VarId> columns;
    if (const auto* node = pattern.as<Group>()) {
      for (const GroupKey& group_key : node->keys) columns.push_back(group_key.result);
      for (const Aggregate& function : node->aggregates) columns.push_back(function.result);
      kept.table = group(*node, scope.graph);
    } else {
      const auto* slice = pattern.as<Slice>();
      const Slice everything;
      columns = in_scope(pattern);
      kept.table = select(modifiers_of(pattern), slice != nullptr ? *slice : everything, columns,
                          scope.graph);
    }
    kept.key = std::move(key);
    kept.relation.emplace(std::move(columns), kept.table.cells(), kept.table.size());
  }
  return match_relation(*kept.relation, scope, emit);
}

/// Lets the body see the row's values from everywhere, until the bindings are undone.
void Backtracker::substitute(const Pattern& body, Scope scope) {
  const std::vector<VarId>& variables = mentioned(body);
  context_.spend_on_row(variables.size());
  for (const VarId var : variables) {
    if (const Term term = bindings_.get(var, scope.floor)) bindings_.pin(var, term);
  }
}

/// The solutions of a body for one row, in the variables that it has in scope.
Table Backtracker::substituted_rows(const Pattern& body, Scope scope) {
  const Mark mark = bindings_.mark();
  substitute(body, scope);
  ++substituting_;
  const Slice everything;
  Table rows = select({.body = &body}, everything, in_scope(body), scope.graph);
  --substituting_;
  bindings_.undo(mark);
  return rows;
}

Table Backtracker::select(const Modifiers& modifiers, const Slice& slice,
                          std::span<const VarId> columns, Term graph) {
  if (slice.limit == 0) return Table(columns.size());
  std::span<const OrderKey> keys;
  if (modifiers.order != nullptr) keys = modifiers.order->as<OrderBy>()->keys;
  const bool cuts = slice.limit || slice.offset > 0;
  const bool distinct = modifiers.distinct != nullptr;
  const bool stops = slice.limit && keys.empty() && !context_.options.replay;
  const Scope own{graph, bindings_.mark()};
  Table rows(columns.size() + keys.size());
  rows.reserve(first_rows);
  RowSet seen(columns.size());
  counting_ += cuts ? 1 : 0;
  enumerate(*modifiers.body, own, [&] {
    context_.spend_on_row(rows.width());
    const std::span<Term> row = rows.append();
    for (std::size_t at = 0; at < columns.size(); ++at)
      row[at] = bindings_.get(columns[at], own.floor);
    for (std::size_t at = 0; at < keys.size(); ++at) {
      const Term key = operand(keys[at].expression, own);
      if (key) context_.spend_on_text(key.text().size() / 4);
      row[columns.size() + at] = key;
    }
    if (!stops) return true;
    if (distinct && !seen.insert(row).is_new) rows.truncate(rows.size() - 1);
    return rows.size() < slice.offset || rows.size() - slice.offset < *slice.limit;
  });
  const bool counted = counting_ > 0;
  counting_ -= cuts ? 1 : 0;
  if (keys.empty() && !cuts && (!distinct || rows.size() < 2)) return rows;
  Sequence sequence(context_, std::move(rows), keys);
  if (distinct) sequence.remove_duplicates(modifiers.distinct->as<Distinct>()->reduced, counted);
  return sequence.slice(slice);
}

Table Backtracker::group(const Group& node, Term graph) {
  const Scope own{graph, bindings_.mark()};
  std::vector<VarId> visible;
  if (std::ranges::any_of(node.aggregates, counts_distinct_rows)) {
    visible = in_scope(*node.input);
    std::erase_if(visible, [&](VarId var) {
      return context_.query.variables[var].origin != Variable::Origin::written;
    });
  }
  RowSet solutions(visible.size());
  std::vector<Term> solution(visible.size());
  // What COUNT(*) counts: a term that stands for the solution.
  const auto stand_in = [&](const Aggregate& function) {
    if (!function.distinct) return context_.terms.boolean(true);
    context_.spend_on_row(visible.size());
    for (std::size_t at = 0; at < visible.size(); ++at) {
      solution[at] = bindings_.get(visible[at], own.floor);
      if (context_.is_open(solution[at])) return context_.terms.arbitrary();
    }
    return context_.terms.integer(static_cast<std::int64_t>(solutions.insert(solution).number));
  };
  Table input(node.keys.size() + node.aggregates.size());
  ++counting_;
  enumerate(*node.input, own, [&] {
    context_.spend_on_row(input.width());
    auto cell = input.append().begin();
    for (const GroupKey& key : node.keys) *cell++ = value(key.expression, own);
    for (const Aggregate& function : node.aggregates) {
      *cell++ = function.argument ? value(*function.argument, own) : stand_in(function);
    }
    return true;
  });
  --counting_;
  if (context_.options.replay && may_coincide(context_, input, node.keys.size())) {
    context_.lucky = true;
  }
  return aggregate_groups(context_, node, input);
}

}  // namespace sparqlens::eval
