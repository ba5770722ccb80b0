#include <fmt/core.h>

#include "analyzer/syntax/lower/patterns/patterns.h"
#include "analyzer/syntax/lower/patterns/triple_terms.h"
#include "analyzer/syntax/lower/patterns/triples.h"
#include "analyzer/syntax/lower/unit.h"

namespace sparqlens::syntax {

namespace {

void check_data(Context& context, const Node& quads, NameMap<const Node*>& labels) {
  for (const Node& token : quads.subtree()) {
    if (token.is(Symbol::VAR)) {
      context.findings.error(token.span, "INSERT DATA and DELETE DATA cannot take a variable",
                             "leave out DATA, and add a WHERE clause that binds it");
    } else if (token.is(Symbol::BLANK_LABEL) &&
               labels.try_emplace(token.text, &quads).first->second != &quads) {
      context.findings.error(token.span,
                             fmt::format("`{}` is already used in another operation", token.text),
                             "choose another label, or insert both in one operation");
    }
  }
}

void add_using(Context& context, const Node& clause) {
  for (const Node& part : clause) {
    if (!part.is(Symbol::USING)) continue;
    const bool is_named = part.next().is(Symbol::NAMED);
    const Node& graph = is_named ? part.next().next() : part.next();
    (is_named ? context.query.from_named : context.query.from)
        .push_back(context.constants.iri(graph));
    context.findings.remark(Remark::Kind::dataset_clause, {part.span.begin, graph.span.end});
  }
}

}  // namespace

void lower_operation(Context& context, const Node& operation, NameMap<const Node*>& data_labels) {
  context.constants.check_iris(operation);
  QueryDraft& query = context.query;
  std::vector<VarId> open_terms;
  Use use = Use::construction;
  for (const Node& part : operation) {
    if (part.is(Symbol::DELETE)) use = Use::deletion;
    if (part.is(Symbol::INSERT)) use = Use::construction;
    if (part.is(Symbol::WITH)) query.with = context.slot(part.next());
    if (part.is(Symbol::ChangedGraph)) {
      context.findings.require(Extension::virtuoso_grammar, part.span,
                               "a graph before the template",
                               "write `GRAPH name { ... }` inside it");
      query.with = context.slot(part.last_token());
    }
    if (part.is(Symbol::Quads)) lower_template(context, part, use, open_terms);
    if (use == Use::deletion) query.deleted_count = query.construct_template.size();
  }
  const Node* clause = operation.find(Symbol::UpdateWhere);
  if (clause != nullptr) add_using(context, *clause);
  const Node* quads = operation.find(Symbol::Quads);
  if (const Node* where = (clause != nullptr ? *clause : operation).find(Symbol::WHERE)) {
    query.root = lower_where(context, where->next(), operation);
    build_triple_terms(context, open_terms);
  } else if (operation.find(Symbol::DATA) != nullptr) {
    check_data(context, *quads, data_labels);
  } else if (quads != nullptr) {
    context.findings.require(Extension::virtuoso_grammar, operation.first().span,
                             "a template without DATA or WHERE",
                             "write DATA before it, or a WHERE clause after it");
  }
}

}  // namespace sparqlens::syntax
