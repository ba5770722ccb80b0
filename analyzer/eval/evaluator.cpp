#include "analyzer/eval/evaluator.h"

#include <algorithm>

#include "analyzer/eval/forms.h"
#include "analyzer/eval/patterns/backtracker.h"

namespace sparqlens::eval {

Dataset described_dataset(const Query& query, const Dataset& data, Budget& budget) {
  Dataset chosen;
  const auto copy = [&](Term source, Term target) {
    Dataset::Cursor cursor = data.find({{.graph = source}});
    while (const Quad* quad = cursor.next()) {
      budget.spend();
      chosen.add({quad->subject, quad->predicate, quad->object, target});
    }
  };
  for (const Term name : query.from) copy(name, {});
  for (const Term name : query.from_named) copy(name, name);
  return chosen;
}

namespace {

Result run(const Query& query, const Dataset& data, const Options& options, Budget& budget) {
  const Modifiers modifiers = modifiers_of(*query.root);
  Slice slice = outermost_slice(query, options);
  if (query.form == Form::ask && !options.replay && slice.limit != 0) slice.limit = 1;
  Context context(query, options, budget);
  const std::vector<VarId> columns = solution_columns(query);
  return apply_form(context, data, columns,
                    Backtracker(context, data).select(modifiers, slice, columns, {}));
}

template <class Ask>
auto on_row(Context& context, const Dataset& data, Row row, Ask ask) {
  const std::size_t variable_count = std::max(row.size(), context.query.variables.size());
  Backtracker backtracker(context, data, variable_count);
  context.budget.spend(variable_count / 16);
  for (VarId var = 0; var < row.size(); ++var) {
    if (row[var]) backtracker.bindings().set(var, row[var]);
  }
  return ask(backtracker);
}

}  // namespace

Slice outermost_slice(const Query& query, const Options& options) {
  const Modifiers modifiers = modifiers_of(*query.root);
  if (modifiers.slice == nullptr) return {};
  const Slice& written = *modifiers.slice->as<Slice>();
  if (!options.replay && !options.whole_result) return {nullptr, written.offset, written.limit};
  const bool any_rows_will_do = modifiers.order == nullptr && written.limit != 0;
  return {nullptr, 0, any_rows_will_do ? std::nullopt : written.limit};
}

Result evaluate(const Query& query, const Dataset& data, const Options& options, Budget& budget) {
  if (options.replay || options.plain_graphs || (query.from.empty() && query.from_named.empty())) {
    return run(query, data, options, budget);
  }
  return run(query, described_dataset(query, data, budget), options, budget);
}

Term evaluate(const Expr& expression, Row row, const Query& query, const Dataset& data,
              const Options& options, Budget& budget) {
  Context context(query, options, budget);
  const Term value =
      on_row(context, data, row, [&](Backtracker& on) { return on.value(expression, {}); });
  return context.lucky ? context.terms.arbitrary() : value;
}

std::optional<bool> matches(const Pattern& body, Row row, Term graph, const Query& query,
                            const Dataset& data, const Options& options, Budget& budget) {
  Context context(query, options, budget);
  const bool found =
      on_row(context, data, row, [&](Backtracker& on) { return on.exists(body, {graph}); });
  return context.lucky ? std::nullopt : std::optional(found);
}

}  // namespace sparqlens::eval
