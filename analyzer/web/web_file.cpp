#include "analyzer/web/web_file.h"

#include <fmt/core.h>

#include "analyzer/rdf/nquads.h"

namespace sparqlens::web {

namespace {

constexpr std::string_view defined_by = "http://www.w3.org/2000/01/rdf-schema#isDefinedBy";
constexpr std::string_view named_graph =
    "http://www.w3.org/ns/sparql-service-description#namedGraph";
constexpr std::string_view graph_name = "http://www.w3.org/ns/sparql-service-description#name";

/// Where the triples of one of the file's graphs go.
struct Home {
  Term document, graph;
};

}  // namespace

LoadedWeb web_from_quads(std::span<const Quad> quads, TermPool& terms) {
  LoadedWeb loaded{FiniteWeb(terms)};
  std::unordered_map<Term, Home> homes;
  std::vector<Quad> aliases;
  for (const Quad& quad : quads) {
    if (quad.graph) continue;
    const std::string_view predicate = quad.predicate.text();
    if (predicate == named_graph) {
      homes[quad.object].document = quad.subject;
    } else if (predicate == graph_name && quad.object.is_iri()) {
      homes[quad.subject].graph = quad.object;
    } else if (predicate == defined_by && quad.subject.is_iri() && quad.object.is_iri()) {
      aliases.push_back(quad);
    } else {
      ++loaded.stray_triples;
    }
  }
  for (const Quad& quad : quads) {
    if (!quad.graph) continue;
    const auto listed = homes.find(quad.graph);
    const Home home = listed != homes.end() ? listed->second : Home{quad.graph, {}};
    if (listed != homes.end() && (!home.document || !home.graph)) {
      throw MalformedWeb(fmt::format("the graph {} needs both an sd:namedGraph and an sd:name",
                                     to_nquads(quad.graph)));
    }
    if (!home.document.is_iri()) {
      throw MalformedWeb(fmt::format("no lookup can find the document {}: name it with an IRI",
                                     to_nquads(home.document)));
    }
    loaded.web.add(home.document, {quad.subject, quad.predicate, quad.object, home.graph});
  }
  for (const Quad& alias : aliases) {
    if (loaded.web.add_alias(alias.subject, alias.object)) continue;
    throw MalformedWeb(fmt::format(
        "{} cannot lead to {}: {}", to_nquads(alias.subject), to_nquads(alias.object),
        loaded.web.lookup(alias.object) == nullptr ? "there is no such document"
                                                   : "it leads to another document already"));
  }
  return loaded;
}

std::vector<Quad> quads_of_web(std::span<const WebDocument> documents, TermPool& terms) {
  std::vector<Quad> quads;
  for (const WebDocument& document : documents) {
    std::unordered_map<Term, Term> parts{{Term(), document.name}};
    for (const Quad& quad : document.quads) {
      Term& part = parts[quad.graph];
      if (!part) {
        part = terms.iri(fmt::format("{}/graph{}", document.name.text(), parts.size() - 1));
        quads.push_back({document.name, terms.iri(named_graph), part});
        quads.push_back({part, terms.iri(graph_name), quad.graph});
      }
      quads.push_back({quad.subject, quad.predicate, quad.object, part});
    }
  }
  return quads;
}

}  // namespace sparqlens::web
