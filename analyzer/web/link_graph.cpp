#include "analyzer/web/link_graph.h"

#include <fmt/core.h>

#include <limits>
#include <map>

#include "analyzer/rdf/nquads.h"

namespace sparqlens::web {

namespace {

using Names = std::unordered_set<Term>;

Term name_behind(Web& web, Term term) {
  const WebDocument* document = term.is_iri() ? web.lookup(term) : nullptr;
  return document != nullptr ? document->name : Term();
}

/// The other documents that a document links to, each with whether a link to it is followed.
std::map<Term, bool> links_of(const WebDocument& document, Web& web, const Reach& reach) {
  std::map<Term, bool> links;
  for (const Quad& quad : document.quads) {
    if (quad.graph && !reach.named_graphs) continue;
    for_each_link(quad, [&](Term iri) {
      const Term target = name_behind(web, iri);
      if (!target || target == document.name) return;
      links[target] |= reach.criterion && reach.criterion(quad, iri);
    });
  }
  return links;
}

}  // namespace

std::string link_graph(Web& web, const Reach& reach, std::size_t max_lookups, TermPool& terms,
                       const Namespaces& namespaces) {
  const std::size_t lookups =
      web.is_finite() ? std::numeric_limits<std::size_t>::max() : max_lookups;
  std::vector<WebDocument> documents = reachable_documents(web, reach, terms, lookups);
  Names reachable;
  for (const WebDocument& document : documents) reachable.insert(document.name);
  if (web.is_finite()) documents = reachable_documents(web, {}, terms, lookups);
  Names seeds;
  for (const Term seed : reach.seeds) seeds.insert(name_behind(web, seed));

  const auto node = [](Term name) { return quote_literal(name.text()); };
  std::string out = "digraph web {\n  rankdir=LR;\n  node [shape=box];\n";
  for (const WebDocument& document : documents) {
    const bool reached = reachable.contains(document.name);
    out += fmt::format("  {} [label={}, {}{}];\n", node(document.name),
                       quote_literal(to_turtle(document.name, namespaces)),
                       reached ? "class=reachable, style=filled, fillcolor=palegreen"
                               : "color=gray, fontcolor=gray",
                       seeds.contains(document.name) ? ", peripheries=2" : "");
    for (const auto& [target, followed] : links_of(document, web, reach)) {
      out += fmt::format("  {} -> {}{};\n", node(document.name), node(target),
                         reached && followed ? "" : " [style=dashed, color=gray]");
    }
  }
  return out + "}\n";
}

}  // namespace sparqlens::web
