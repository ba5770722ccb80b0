#include <fmt/core.h>

#include "analyzer/syntax/lower/patterns/patterns.h"
#include "analyzer/syntax/lower/patterns/triple_terms.h"
#include "analyzer/text/words.h"

namespace sparqlens::syntax {

namespace {

void add_cell(Context& context, const Node& cell, Values& values) {
  const Node& value = cell.first();
  const bool is_triple = value.is(Symbol::TripleTerm) || value.is(Symbol::ReifiedTriple);
  values.cells.push_back(value.is(Symbol::UNDEF) ? Term()
                         : is_triple             ? lower_triple_constant(context, value)
                                                 : context.constants.iri_or_literal(cell));
}

void add_row(Context& context, const Node& row, Values& values) {
  const std::size_t before = values.cells.size();
  for (const Node& cell : row) {
    if (!cell.is_token()) add_cell(context, cell, values);
  }
  const std::size_t count = values.cells.size() - before;
  if (count == values.variables.size()) return;
  context.findings.error(
      row.span,
      fmt::format("this row has {}, but VALUES names {}", counted(count, "value"),
                  counted(values.variables.size(), "variable")),
      "give one value for each variable, with UNDEF where there is none");
}

}  // namespace

PatternPtr lower_values(Context& context, const Node& node) {
  if (node.is(Symbol::Bindings)) {
    context.findings.require(Extension::bindings, node.first().span, "BINDINGS",
                             "write `VALUES (?a ?b) { ... }`");
  }
  Values values;
  NameSet names;
  for (const Node& part : node) {
    if (part.is(Symbol::VAR)) {
      values.variables.push_back(context.use(part));
      if (!names.insert(part.name()).second) {
        context.findings.error(part.span, fmt::format("VALUES names {} twice", part.text));
      }
    }
    if (part.is(Symbol::Cell)) add_cell(context, part, values);
    if (part.is(Symbol::Row)) add_row(context, part, values);
    if (!part.is_token()) ++values.row_count;
  }
  return context.pattern(std::move(values), node.span);
}

}  // namespace sparqlens::syntax
