#include "analyzer/syntax/lower/in_scope.h"

#include "analyzer/syntax/lower/patterns/triple_terms.h"

namespace sparqlens::syntax {

SelectItem read_select_item(const Node& item) {
  SelectItem read{&item, &item.first().inner(), nullptr};
  const Node* alias = item.find(Symbol::Alias);
  while (alias == nullptr && read.value->is(Symbol::Bracketed) &&
         read.value->find(Symbol::Expression) != nullptr) {
    alias = read.value->find(Symbol::Alias);
    read.value = &read.value->find(Symbol::Expression)->inner();
  }
  if (alias != nullptr) read.alias = &alias->last_token();
  return read;
}

const Node& endpoint_of(const Node& service) {
  const Node* silent = service.find(Symbol::SILENT);
  return (silent != nullptr ? *silent : service.first()).next();
}

std::span<const Node> implied_outputs(const Slot& endpoint) {
  static constexpr Node category_tree[] = {{Symbol::VAR, 1, {}, "?out"},
                                           {Symbol::VAR, 1, {}, "?depth"},
                                           {Symbol::VAR, 1, {}, "?predecessor"}};
  if (endpoint.term && endpoint.term.text() == "https://www.mediawiki.org/ontology#categoryTree")
    return category_tree;
  return {};
}

void InScope::add(const Node& part) {
  using enum Symbol;
  context_.findings.spend(part.span, 1);
  switch (part.symbol) {
    case VAR:
      if (names_.insert(part.name()).second) tokens_.push_back(&part);
      return;
    case Filter:
    case Exists:
    case MinusGroup:
    case Expression:
    case Path:
    case Cell:
    case Row: return;
    case Bind:
      if (const Node* quoted = matched_quote(context_, part)) add(*quoted);
      return add(*part.find(Alias));
    case SubSelect: return add_subquery(part);
    case Include: {
      const auto named = context_.named_subqueries.find(part.last_token().text);
      if (named != context_.named_subqueries.end()) add(*named->second);
      return;
    }
    case Group: {
      // Only INCLUDE gets past the limit, and lowering it will say so.
      const Override deeper(nesting_, nesting_ + 1);
      if (nesting_ > max_nesting) return;
      for (const Node& child : part) add(child);
      return;
    }
    case ServiceGroup:
      if (const Node& endpoint = endpoint_of(part); endpoint.is(Iri)) {
        for (const Node& output : implied_outputs(context_.slot(endpoint))) add(output);
      }
      [[fallthrough]];
    default:
      for (const Node& child : part) add(child);
  }
}

void InScope::add_subquery(const Node& subquery) {
  for (const Node& child : subquery.first()) {
    if (child.is(Symbol::STAR)) {
      add(*subquery.find(Symbol::Group));
      if (const Node* values = subquery.find(Symbol::Modifiers)->find(Symbol::Values)) add(*values);
    } else if (child.is(Symbol::SelectItem)) {
      if (const Node* name = read_select_item(child).name()) add(*name);
    }
  }
}

}  // namespace sparqlens::syntax
