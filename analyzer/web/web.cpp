#include "analyzer/web/web.h"

#include "analyzer/rdf/blank_nodes.h"
#include "analyzer/rdf/decimal.h"

namespace sparqlens::web {

Term address_of(Term iri, TermPool& terms) {
  const std::size_t fragment = iri.text().find('#');
  return fragment == std::string_view::npos ? iri : terms.iri(iri.text().substr(0, fragment));
}

void FiniteWeb::add(Term name, Quad quad) {
  const Term address = address_of(name, *terms_);
  const auto [entry, is_new] = by_address_.try_emplace(address, documents_.size());
  if (is_new) documents_.push_back({address, {}});
  const std::size_t document = entry->second;
  const auto own = [&](Term leaf) { return own_node(leaf, document); };
  quad.subject = with_leaves(*terms_, quad.subject, own);
  quad.object = with_leaves(*terms_, quad.object, own);
  documents_[document].quads.push_back(quad);
}

Term FiniteWeb::own_node(Term term, std::size_t document) {
  if (!term.is_blank()) return term;
  auto& by_document = blanks_[term];
  Term& node = by_document[document];
  if (!node) node = by_document.size() == 1 ? term : unused_blank(*terms_, term.text());
  return node;
}

bool FiniteWeb::add_alias(Term alias, Term name) {
  const auto target = by_address_.find(address_of(name, *terms_));
  if (target == by_address_.end()) return false;
  const std::size_t document = target->second;
  return by_address_.try_emplace(address_of(alias, *terms_), document).first->second == document;
}

FiniteWeb FiniteWeb::induced(const std::function<bool(const WebDocument&)>& keep) const {
  FiniteWeb part(*terms_);
  for (const WebDocument& document : documents_) {
    if (!keep(document)) continue;
    for (const Quad& quad : document.quads) part.add(document.name, quad);
  }
  for (const auto& [address, document] : by_address_) {
    part.add_alias(address, documents_[document].name);
  }
  return part;
}

const WebDocument* FiniteWeb::lookup(Term iri) {
  const auto found = by_address_.find(address_of(iri, *terms_));
  return found != by_address_.end() ? &documents_[found->second] : nullptr;
}

Term FiniteWeb::name_at(std::size_t position) {
  return position < documents_.size() ? documents_[position].name : Term();
}

NumbersWeb::NumbersWeb(TermPool& terms) : terms_(terms), successor_(iri_of("succ")) {}

const WebDocument* NumbersWeb::lookup(Term iri) {
  const Term name = address_of(iri, terms_);
  if (!name.text().starts_with(space)) return nullptr;
  const std::string_view digits = name.text().substr(space.size());
  if (digits.empty() || digits.starts_with('0') ||
      digits.find_first_not_of("0123456789") != std::string_view::npos) {
    return nullptr;
  }
  last_.name = name;
  last_.quads = {{name, successor_, iri_of((*Decimal::parse(digits) + Decimal(1)).to_string())}};
  return &last_;
}

Term NumbersWeb::name_at(std::size_t position) { return iri_of(std::to_string(position + 1)); }

Term NumbersWeb::iri_of(std::string_view local) {
  return terms_.iri(std::string(space).append(local));
}

}  // namespace sparqlens::web
