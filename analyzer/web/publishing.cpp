#include "analyzer/web/publishing.h"

#include <algorithm>
#include <unordered_map>
#include <vector>

#include "analyzer/rdf/vocabulary.h"

namespace sparqlens::web {

namespace {

/// Holds the triples that no IRI has a claim to.
constexpr std::string_view unlinked = "http://web.invalid/unlinked";

std::vector<Term> blank_nodes_of(const Quad& triple) {
  std::vector<Term> blanks;
  for (const Term term : {triple.subject, triple.object}) {
    for_each_leaf(term, [&](Term leaf) {
      if (leaf.is_blank()) blanks.push_back(leaf);
    });
  }
  return blanks;
}

}  // namespace

std::optional<FiniteWeb> publish(std::span<const Quad> triples, bool lists_incoming,
                                 TermPool& terms) {
  FiniteWeb web(terms);
  std::unordered_map<Term, Term> homes_of_blanks;
  const auto place = [&](const Quad& triple, Term name) {
    const Term home = address_of(name, terms);
    web.add(home, triple);
    return std::ranges::all_of(blank_nodes_of(triple), [&](Term blank) {
      return homes_of_blanks.emplace(blank, home).first->second == home;
    });
  };
  std::vector<Quad> homeless;
  for (const Quad& triple : triples) {
    const bool at_subject = triple.subject.is_iri();
    const bool at_object =
        lists_incoming && triple.object.is_iri() &&
        triple.predicate.text() != vocabulary::rdf_type &&
        !(at_subject && address_of(triple.subject, terms) == address_of(triple.object, terms));
    if (at_subject && !place(triple, triple.subject)) return std::nullopt;
    if (at_object && !place(triple, triple.object)) return std::nullopt;
    if (!at_subject && !at_object) homeless.push_back(triple);
  }
  const auto home_of = [&](const Quad& triple) {
    for (const Term blank : blank_nodes_of(triple)) {
      if (const auto known = homes_of_blanks.find(blank); known != homes_of_blanks.end()) {
        return known->second;
      }
    }
    return Term();
  };
  while (!homeless.empty()) {
    auto next = std::ranges::find_if(homeless, [&](const Quad& one) { return !!home_of(one); });
    const bool is_linked = next != homeless.end();
    if (!is_linked) next = homeless.begin();
    if (!place(*next, is_linked ? home_of(*next) : terms.iri(unlinked))) return std::nullopt;
    homeless.erase(next);
  }
  return web;
}

}  // namespace sparqlens::web
