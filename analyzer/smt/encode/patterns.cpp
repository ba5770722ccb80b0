#include <algorithm>
#include <array>

#include "analyzer/eval/certainty/certainty.h"
#include "analyzer/eval/inspect.h"
#include "analyzer/smt/encode/encoder.h"

namespace sparqlens::smt {

namespace {

/// Of a larger VALUES table, only the first rows are spelt out.
constexpr std::size_t most_listed_cells = 400;
constexpr std::size_t rows_of_large_table = 8;

std::array<const Slot*, 3> slots_of(const TriplePattern& pattern) {
  return {&pattern.subject, &pattern.predicate, &pattern.object};
}

/// Adds the cells of a row to what is given, where they say as much.
Bindings narrowed(Bindings given, const Bindings& row) {
  for (const auto& [var, term] : row.cells()) {
    if (!term->may_be(kind::unbound) || !given.find(var)) given.set(var, term);
  }
  return given;
}

/// One row that can be any of those from `begin` to `end`, by the choices that `choice` gives.
Row any_row(const Rows& rows, std::size_t begin, std::size_t end, const auto& choice) {
  if (end - begin == 1) return rows[begin];
  const std::size_t middle = (begin + end) / 2;
  Row first = any_row(rows, begin, middle, choice);
  Row second = any_row(rows, middle, end, choice);
  if (second.holds->is_false()) return first;
  if (first.holds->is_false()) return second;
  const Node takes_second = choice(static_cast<std::uint32_t>(middle));
  return {choose(takes_second, second.holds, first.holds),
          choose(takes_second, second.bindings, first.bindings)};
}

}  // namespace

Rows Encoder::join_with(const Rows& left, const Bindings& given,
                        const std::function<Rows(const Bindings&)>& right) {
  Rows found;
  for (const Row& first : left) {
    if (found.size() >= most_instances) break;
    for (const Row& second : right(narrowed(given, first.bindings))) {
      found.push_back(joined(first, second));
    }
  }
  return found;
}

Rows Encoder::rows_of(const Bgp& bgp, const Pattern& /*pattern*/, const Scope& scope,
                      const Bindings& given) {
  Rows found{{formulas_.truth(true), {}}};
  for (const TriplePattern& pattern : bgp.triples) {
    found = join_with(found, given, [&](const Bindings& known) {
      if (scope.trial == 0) return triple_instances(pattern, scope, known);
      if (pattern.magic) return Rows{magic_row(pattern, scope)};
      return Rows{switched(triple_row(pattern, scope, known), pattern.span, scope, &pattern)};
    });
  }
  return found;
}

Row Encoder::triple_row(const TriplePattern& pattern, const Scope& scope, const Bindings& given) {
  const auto slots = slots_of(pattern);
  std::array<Node, 3> terms;
  for (std::size_t i = 0; i < 3; ++i) terms[i] = stand_in(*slots[i], scope, given);
  Row row{triple(scope.world, scope.graph, terms[0], terms[1], terms[2]), {}};
  for (std::size_t i = 0; i < 3; ++i) bind(row, *slots[i], terms[i], scope);
  return row;
}

/// An engine may compute any row for it; a replay takes it for data.
Row Encoder::magic_row(const TriplePattern& pattern, const Scope& scope) {
  const auto slots = slots_of(pattern);
  std::array<Node, 3> terms;
  Row row{formulas_.truth(true), {}};
  for (std::size_t i = 0; i < 3; ++i) {
    const Slot& slot = *slots[i];
    terms[i] = slot.is_variable()
                   ? unknown(scope, &pattern, slot.var, query_.variables[slot.var].name, kind::any)
                   : constant(slot.term);
    bind(row, slot, terms[i], scope);
  }
  const Node stored = triple(scope.world, scope.graph, terms[0], terms[1], terms[2]);
  const Node computed = open_truth("computed", number_of(&pattern), scope, row.bindings);
  row.holds = row.holds & choose(formulas_.replayable(), stored, computed);
  return row;
}

Rows Encoder::triple_instances(const TriplePattern& pattern, const Scope& scope,
                               const Bindings& given) {
  const auto slots = slots_of(pattern);
  std::array<Node, 3> sought;
  for (std::size_t i = 0; i < 3; ++i) sought[i] = wanted(*slots[i], scope, given);
  Rows found;
  for (const Node stored : support_->facts(triple_relation, scope.world)) {
    std::array<Node, 3> terms;
    Row row{pattern.magic ? formulas_.replayable() : formulas_.truth(true), {}};
    bool matches = can_match(scope.graph, stored->args[0]);
    for (std::size_t i = 0; i < 3 && matches; ++i) {
      const Node repeated = slots[i]->is_variable() ? row.bindings.find(slots[i]->var) : Node();
      const Node known = repeated ? repeated : sought[i];
      matches = can_match(known, stored->args[i + 1]);
      terms[i] = known && !known->may_be(kind::unbound) ? known : stored->args[i + 1];
      if (matches) bind(row, *slots[i], terms[i], scope);
    }
    if (!matches) continue;
    row.holds = row.holds & triple(scope.world, scope.graph, terms[0], terms[1], terms[2]);
    found.push_back(std::move(row));
  }
  return found;
}

/// A part that is switched off holds, and binds its variables to anything or to nothing.
Row Encoder::switched(Row row, Span span, const Scope& scope, const void* place) {
  const Node is_on = switch_for(span, scope);
  if (is_on->is_true()) return row;
  Bindings anything;
  for (const auto& cell : row.bindings.cells()) {
    anything.set(cell.var, unknown(nested(scope, place, 2), place, cell.var, "any", kind::any));
  }
  return {implies(is_on, row.holds), choose(is_on, row.bindings, anything)};
}

Rows Encoder::rows_of(const Join& join, const Pattern& /*pattern*/, const Scope& scope,
                      const Bindings& given) {
  Rows found{{formulas_.truth(true), {}}};
  for (const PatternPtr& operand : join.operands) {
    found = join_with(found, given,
                      [&](const Bindings& known) { return rows(*operand, scope, known); });
  }
  return found;
}

Rows Encoder::rows_of(const Union& node, const Pattern& pattern, const Scope& scope,
                      const Bindings& given) {
  for (const PatternPtr& branch : node.branches) {
    if (leads_to_focus(*branch, scope)) return rows(*branch, scope, given);
  }
  Rows found;
  for (const PatternPtr& branch : node.branches) {
    for (Row& row : rows(*branch, scope, given)) found.push_back(std::move(row));
  }
  if (scope.trial == 0) return found;
  return {any_row(found, 0, found.size(), [&](auto at) { return choice(scope, &pattern, at); })};
}

Rows Encoder::rows_of(const LeftJoin& node, const Pattern& pattern, const Scope& scope,
                      const Bindings& given) {
  const bool is_focused = leads_to_focus(pattern, scope) && !leads_to_focus(*node.left, scope);
  Rows found;
  for (const Row& left : rows(*node.left, scope, given)) {
    if (found.size() >= most_instances) break;
    const auto fits = [this, &node, left = left.bindings](const Bindings& right, const Scope& in) {
      return are_compatible(formulas_, left, right) &
             all_hold(node.conditions, in, merged(left, right));
    };
    const Existence existence{.body = node.right.get(),
                              .scope = scope,
                              .given = left.bindings,
                              .fits = fits,
                              .enabled = switch_for(pattern.span, scope)};
    bool is_matched = false;
    if (scope.trial == 0) {
      Scope inside = scope;
      inside.context = context_of(scope, left.bindings);
      for (const Row& right : rows(*node.right, inside, left.bindings)) {
        const Node matches = right.holds & fits(right.bindings, inside);
        if (!is_matched && support_->model().truth(matches) == true) {
          is_matched = true;
          support_->explain(matches);
        }
        found.push_back({left.holds & matches, merged(left.bindings, right.bindings)});
      }
    }
    if (!is_matched) found.push_back(optional_row(existence, left, is_focused));
  }
  return found;
}

/// The row with its optional part if there is one, and without it if not.
Row Encoder::optional_row(const Existence& existence, const Row& left, bool is_focused) {
  const Existence& decided = decide(existence, left.bindings, is_focused);
  Bindings bindings = choose(decided.holds, merged(left.bindings, decided.witness), left.bindings);
  if (existence.scope.mirrors) {
    const Row kept = earlier_witness(decided, decided.scope);
    bindings = choose(kept.holds, merged(left.bindings, kept.bindings), bindings);
  }
  return {left.holds, std::move(bindings)};
}

Rows Encoder::rows_of(const Minus& minus, const Pattern& pattern, const Scope& scope,
                      const Bindings& given) {
  const bool is_focused = leads_to_focus(*minus.right, scope);
  Scope inside = scope;
  inside.has_switches = scope.has_switches && is_focused;
  Rows found = rows(*minus.left, scope, given);
  for (Row& row : found) {
    const auto fits = [this, left = row.bindings](const Bindings& right, const Scope& /*in*/) {
      return are_compatible(formulas_, left, right) & overlap(formulas_, left, right);
    };
    const Existence& removal =
        decide({.body = minus.right.get(), .scope = inside, .given = row.bindings, .fits = fits},
               row.bindings, is_focused);
    row.holds = row.holds & ~(switch_for(pattern.span, scope) & removal.holds);
  }
  return found;
}

Rows Encoder::rows_of(const Filter& filter, const Pattern& /*pattern*/, const Scope& scope,
                      const Bindings& given) {
  Rows found = rows(*filter.input, scope, given);
  for (Row& row : found) row.holds = row.holds & all_hold(filter.conditions, scope, row.bindings);
  return found;
}

Rows Encoder::rows_of(const Extend& extend, const Pattern& pattern, const Scope& scope,
                      const Bindings& given) {
  const Span span{std::min(extend.expression.span.begin, extend.target.span.begin),
                  std::max(extend.expression.span.end, extend.target.span.end)};
  Rows found = rows(*extend.input, scope, given);
  for (Row& row : found) {
    Row own{formulas_.truth(true), {}};
    bind(own, {.var = extend.target.var}, value(extend.expression, scope, row.bindings), scope);
    row = joined(
        row, switched(std::move(own), extend.target.span.empty() ? Span() : span, scope, &pattern));
  }
  return found;
}

Rows Encoder::rows_of(const Values& values, const Pattern& pattern, const Scope& scope,
                      const Bindings& given) {
  if (scope.trial != 0) {
    return {switched(any_listed_row(values, pattern, scope), pattern.span, scope, &pattern)};
  }
  // By column: the constant that is wanted, or `unbound()` if none of them will do.
  std::vector<Node> sought;
  Model& model = support_->model();
  for (const VarUse& use : values.variables) {
    const Node term = wanted({.var = use.var}, scope, given);
    const Node known = term && model.element(term) != 0 ? model.constant(term) : Node();
    sought.push_back(known || !term || model.element(term) == 0 ? known : formulas_.unbound());
  }
  formulas_.spend(values.cells.size() / 16);
  Rows found;
  for (std::size_t index = 0; index < values.row_count && found.size() < most_instances; ++index) {
    const auto cells = std::span(values.cells).subspan(index * sought.size(), sought.size());
    const auto fits = [&](Term cell, Node term) {
      return !cell || !term || cell == term->term || !eval::is_certain(query_, cell);
    };
    if (std::ranges::equal(cells, sought, fits)) found.push_back(listed_row(values, index, scope));
  }
  return found;
}

Row Encoder::listed_row(const Values& values, std::size_t index, const Scope& scope) {
  Row row{formulas_.truth(true), {}};
  const std::size_t width = values.variables.size();
  for (std::size_t column = 0; column < width; ++column) {
    bind(row, {.var = values.variables[column].var}, constant(values.cells[index * width + column]),
         scope);
  }
  return row;
}

Row Encoder::any_listed_row(const Values& values, const Pattern& pattern, const Scope& scope) {
  if (values.row_count == 0) return {formulas_.truth(false), {}};
  if (values.row_count == 1 || values.variables.empty()) return listed_row(values, 0, scope);
  const std::size_t width = values.variables.size();
  formulas_.spend(values.cells.size() / 16);
  Row row{formulas_.truth(true), {}};
  std::vector<Node> terms;
  for (std::size_t column = 0; column < width; ++column) {
    Kinds kinds = 0;
    for (std::size_t at = column; at < values.cells.size(); at += width) {
      const Term cell = values.cells[at];
      kinds |= eval::is_certain(query_, cell) ? encoded_kind(cell) : constant(cell)->kinds;
    }
    const VarId var = values.variables[column].var;
    terms.push_back(kinds == kind::unbound
                        ? formulas_.unbound()
                        : unknown(scope, &values, var, query_.variables[var].name, kinds));
    bind(row, {.var = var}, terms.back(), scope);
  }

  const std::size_t listed = values.cells.size() <= most_listed_cells
                                 ? values.row_count
                                 : std::min(values.row_count, rows_of_large_table);
  std::vector<Node> cases;
  for (std::size_t index = 0; index < listed; ++index) {
    std::vector<Node> cells;
    for (std::size_t column = 0; column < width; ++column) {
      cells.push_back(same(terms[column], constant(values.cells[index * width + column])));
    }
    cases.push_back(formulas_.all(cells));
  }
  if (listed < values.row_count) {
    cases.push_back(~formulas_.replayable() &
                    open_truth("listed", pattern.id, scope, row.bindings));
  }
  row.holds = row.holds & formulas_.any(cases);
  return row;
}

Rows Encoder::rows_of(const Graph& graph, const Pattern& pattern, const Scope& scope,
                      const Bindings& given) {
  Rows found;
  if (scope.trial != 0) {
    found = rows_in_graph(graph, stand_in(graph.name, scope, given), scope, given);
  } else {
    const Node sought = wanted(graph.name, scope, given);
    for (const Node stored : support_->facts(graph_relation, scope.world)) {
      if (!can_match(sought, stored->args[0])) continue;
      const Node name = sought && !sought->may_be(kind::unbound) ? sought : stored->args[0];
      for (Row& row : rows_in_graph(graph, name, scope, given)) found.push_back(std::move(row));
    }
  }
  if (graph.vendor && scope.trial != 0) found.push_back(computed_row(graph, scope));
  if (graph.silent && !leads_to_focus(*graph.input, scope)) {
    // Whether it fails may change with the data, as in `eval`.
    const std::uint32_t index = pattern.id * 2 + static_cast<std::uint32_t>(scope.world);
    found.push_back({~formulas_.replayable() & open_truth("fails", index, scope, {}), {}});
  }
  if (scope.trial == 0) return found;
  return {any_row(found, 0, found.size(), [&](auto at) { return choice(scope, &pattern, at); })};
}

/// An engine may give any row for its own service, whatever the body says.
Row Encoder::computed_row(const Graph& service, const Scope& scope) {
  Row row{~formulas_.replayable(), {}};
  for (const VarId var : eval::variables_in_scope(*service.input))
    bind(row, {.var = var},
         unknown(nested(scope, &service, 1), &service, var, query_.variables[var].name, kind::any),
         scope);
  row.holds = row.holds & open_truth("computed", number_of(&service), scope, row.bindings);
  return row;
}

Rows Encoder::rows_in_graph(const Graph& graph, Node name, const Scope& scope,
                            const Bindings& given) {
  Row named{fact(graph_relation, scope.world, {name}), {}};
  if (graph.vendor) named.holds = named.holds & formulas_.replayable();
  named.holds = named.holds & has_kind(name, names_of(graph, query_.version));
  bind(named, graph.name, name, scope);
  Scope inside = scope;
  inside.graph = name;
  inside.context = formulas_.call({.name = "in", .sort = Sort::term}, {scope.context, name});
  return join_with({switched(std::move(named), graph.name.span, scope, &graph)}, given,
                   [&](const Bindings& known) { return rows(*graph.input, inside, known); });
}

Rows Encoder::rows_of(const Labels& labels, const Pattern& /*pattern*/, const Scope& scope,
                      const Bindings& given) {
  Rows found = rows(*labels.input, scope, given);
  for (Row& row : found) {
    for (const LabelBinding& binding : labels.bindings) {
      const Node entity = lookup(binding.entity.var, scope, row.bindings);
      const std::uint32_t number =
          label_numbers_.try_emplace({binding.predicate, labels.parameters}, label_numbers_.size())
              .first->second;
      const Node text = formulas_.call({.name = "label",
                                        .index = number,
                                        .sort = Sort::term,
                                        .role = SymbolRole::label,
                                        .kinds = kind::text | kind::unbound,
                                        .term = binding.predicate},
                                       {entity});
      formulas_.define(text, implies(formulas_.replayable(), is_bound(text)));
      row.bindings.set(binding.label.var,
                       coalesce(lookup(binding.label.var, scope, row.bindings),
                                choose(is_bound(entity), text, formulas_.unbound())));
    }
  }
  return found;
}

}  // namespace sparqlens::smt
