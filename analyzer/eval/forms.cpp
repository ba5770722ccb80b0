#include "analyzer/eval/forms.h"

#include <algorithm>
#include <array>

#include "analyzer/algebra/modifiers.h"
#include "analyzer/eval/patterns/row_set.h"

namespace sparqlens::eval {

namespace {

class Template {
 public:
  Template(Context& context, std::span<const VarId> columns)
      : context_(context), columns_(columns) {}

  void instantiate(Row solution, RowSet& triples) {
    blanks_.clear();
    const Query& query = context_.query;
    for (std::size_t at = 0; at < query.construct_template.size(); ++at) {
      context_.budget.spend();
      const TriplePattern& pattern = query.construct_template[at];
      const bool is_named = !query.template_graphs.empty() && query.template_graphs[at];
      const std::array quad{fill(pattern.subject, solution), fill(pattern.predicate, solution),
                            fill(pattern.object, solution),
                            is_named ? fill(*query.template_graphs[at], solution) : Term()};
      const Row triple = Row(quad).first(is_named ? 4 : 3);
      if (std::ranges::find(triple, Term()) != triple.end()) continue;
      if (std::ranges::any_of(triple, &Term::is_arbitrary)) context_.lucky = true;
      if (Quad{quad[0], quad[1], quad[2], quad[3]}.is_valid()) {
        triples.insert(Row(quad).first(triples.rows().width()));
      }
    }
  }

 private:
  Term fill(const Slot& slot, Row solution) {
    if (slot.is_variable()) {
      return solution[std::ranges::lower_bound(columns_, slot.var) - columns_.begin()];
    }
    if (!slot.term.is_blank()) return slot.term;
    Term& node = blanks_[slot.term];
    if (!node) node = context_.terms.mint_blank();
    return node;
  }

  Context& context_;
  std::span<const VarId> columns_;
  std::unordered_map<Term, Term> blanks_;
};

Table construct(Context& context, std::span<const VarId> columns, const Table& solutions) {
  RowSet triples(context.query.template_graphs.empty() ? 3 : 4);
  Template pattern(context, columns);
  for (std::size_t row = 0; row < solutions.size(); ++row)
    pattern.instantiate(solutions[row], triples);
  return std::move(triples).take_rows();
}

Table describe(Context& context, const Dataset& data, const Table& solutions) {
  Table triples(3);
  RowSet described(1);
  const auto add = [&](Term resource) {
    if (resource.is_arbitrary()) context.lucky = true;
    if (!resource || !described.insert({&resource, 1}).is_new) return;
    Dataset::Cursor cursor = data.find({{.subject = resource}});
    while (const Quad* quad = cursor.next()) {
      context.budget.spend();
      triples.append(std::array{quad->subject, quad->predicate, quad->object});
    }
  };
  for (const Slot& slot : context.query.described) add(slot.term);
  for (const Term resource : solutions.cells()) add(resource);
  return triples;
}

const std::vector<VarUse>& projection_of(const Query& query) {
  return modifiers_of(*query.root).project->as<Project>()->variables;
}

}  // namespace

std::vector<VarId> solution_columns(const Query& query) {
  std::vector<VarId> columns;
  const auto add = [&](const Slot& slot) {
    if (slot.is_variable()) columns.push_back(slot.var);
  };
  if (query.form == Form::select) {
    const std::vector<VarUse>& uses = projection_of(query);
    columns.resize(uses.size());
    std::ranges::transform(uses, columns.begin(), &VarUse::var);
    return columns;
  }
  std::ranges::for_each(query.described, add);
  for (const TriplePattern& triple : query.construct_template) {
    for (const Slot* slot : {&triple.subject, &triple.predicate, &triple.object}) add(*slot);
  }
  for (const std::optional<Slot>& graph : query.template_graphs) {
    if (graph) add(*graph);
  }
  std::ranges::sort(columns);
  columns.erase(std::unique(columns.begin(), columns.end()), columns.end());
  return columns;
}

std::vector<std::string> result_columns(const Query& query) {
  if (query.form == Form::ask) return {};
  if (!query.template_graphs.empty()) return {"s", "p", "o", "g"};
  if (query.form != Form::select) return {"s", "p", "o"};
  const std::vector<VarUse>& uses = projection_of(query);
  std::vector<std::string> names;
  names.reserve(uses.size());
  for (const VarUse& use : uses) names.push_back(query.variables[use.var].name);
  return names;
}

Result apply_form(Context& context, const Dataset& data, std::span<const VarId> columns,
                  Table solutions) {
  Result result{.columns = result_columns(context.query),
                .rows = Table(),
                .solution_count = solutions.size()};
  switch (context.query.form) {
    case Form::select: result.rows = std::move(solutions); break;
    case Form::ask:
      if (!solutions.empty()) result.rows.append();
      break;
    case Form::construct: result.rows = construct(context, columns, solutions); break;
    case Form::describe: result.rows = describe(context, data, solutions); break;
  }
  result.lucky = context.lucky;
  return result;
}

}  // namespace sparqlens::eval
