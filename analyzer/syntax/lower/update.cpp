#include "analyzer/syntax/lower/update.h"

#include <fmt/core.h>

#include "analyzer/syntax/lower/groups.h"
#include "analyzer/syntax/lower/triples.h"

namespace sparqlens::syntax {

namespace {

bool is_blank_node(const Node& node) {
  using enum Symbol;
  return node.is(BLANK_LABEL) || node.is(ANON) || node.is(BlankNode) || node.is(Collection);
}

void check_deleted(Context& context, const Node& quads) {
  for (const Node& node : quads.subtree()) {
    if (!is_blank_node(node)) continue;
    context.findings.error(node.span, "DELETE cannot take a blank node",
                           "match it with a variable: `DELETE WHERE { ?node ... }`");
  }
}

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

}  // namespace

void lower_operation(Context& context, const Node& operation, NameMap<const Node*>& data_labels) {
  context.constants.check_iris(operation);
  std::vector<TriplePattern>& changed = context.query.construct_template;
  bool deleting = false;
  for (const Node& part : operation) {
    if (part.is(Symbol::DELETE) || part.is(Symbol::INSERT)) deleting = part.is(Symbol::DELETE);
    if (part.is(Symbol::DATA)) check_data(context, part.next(), data_labels);
    if (!part.is(Symbol::Quads)) continue;
    if (deleting) check_deleted(context, part);
    const std::vector<TriplePattern> triples = lower_template(context, part);
    changed.insert(changed.end(), triples.begin(), triples.end());
  }
  const Node* clause = operation.find(Symbol::UpdateWhere);
  if (const Node* where = (clause != nullptr ? *clause : operation).find(Symbol::WHERE)) {
    context.query.root = lower_where(context, where->next(), operation);
  }
}

}  // namespace sparqlens::syntax
