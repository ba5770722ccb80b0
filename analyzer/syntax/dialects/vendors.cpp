#include "analyzer/syntax/dialects/vendors.h"

#include <algorithm>

#include "analyzer/rdf/iri.h"
#include "analyzer/syntax/dialects/engines.h"
#include "analyzer/text/characters.h"

namespace sparqlens::syntax {

namespace {

Words of_all_engines(Words Engine::*column) {
  Words all;
  for (const Engine& engine : engines()) {
    for (const std::string_view start : engine.*column) {
      if (std::ranges::count(all, start) == 0) all.push_back(start);
    }
  }
  return all;
}

bool in_any(const Words& namespaces, std::string_view iri) {
  return std::ranges::any_of(
      namespaces, [&](std::string_view start) { return starts_with_namespace(iri, start); });
}

Words function_namespaces(Dialect product) {
  switch (product) {
    case Dialect::jena:
      return {"http://jena.apache.org/ARQ/function", "http://jena.hpl.hp.com/ARQ/function",
              "http://jena.apache.org/function/", "java:"};
    case Dialect::virtuoso:
      return {"bif:", "sql:", "http://www.openlinksw.com/schemas/bif#",
              "http://www.openlinksw.com/schemas/sql#"};
    case Dialect::blazegraph: return {"http://www.bigdata.com/", "http://wikiba.se/ontology#"};
    case Dialect::qlever: return {qlever_namespace};
    case Dialect::graphdb: return {"http://www.ontotext.com/sparql/functions/"};
    case Dialect::stardog: return {"tag:stardog:api:"};
    default: return {};
  }
}

bool computes(const Engine& engine, std::string_view iri, VendorPart what) {
  if (what == VendorPart::function) return in_any(function_namespaces(engine.dialect), iri);
  return in_any(what == VendorPart::service ? engine.services : engine.magic_predicates, iri);
}

}  // namespace

bool is_magic_predicate(std::string_view iri, Dialect dialect) {
  static const Words namespaces = of_all_engines(&Engine::magic_predicates);
  return in_any(namespaces, iri) || in_any(engine_of(dialect).computed_predicates, iri);
}

bool is_vendor_service(std::string_view iri) {
  static const Words namespaces = of_all_engines(&Engine::services);
  return in_any(namespaces, iri);
}

bool is_hint(std::string_view iri) {
  return iri.starts_with("http://www.bigdata.com/queryHints#") ||
         iri.starts_with("http://aws.amazon.com/neptune/vocab/v01/QueryHints#");
}

bool is_vendor_aggregate(std::string_view iri) {
  static const Words starts = of_all_engines(&Engine::aggregates);
  return std::ranges::any_of(starts, [&](std::string_view start) {
    return same_ignoring_case(iri.substr(0, start.size()), start);
  });
}

bool is_virtual_graph(std::string_view iri) {
  static const Words namespaces = {"urn:x-arq:",
                                   "tag:stardog:api:",
                                   "virtual://",
                                   "http://www.ontotext.com/",
                                   "http://www.openrdf.org/schema/sesame#",
                                   "http://rdf4j.org/schema/rdf4j#",
                                   "http://www.bigdata.com/",
                                   "http://aws.amazon.com/neptune/vocab/",
                                   qlever_namespace};
  return in_any(namespaces, iri);
}

Dialect product_of(Dialect dialect) {
  if (dialect == Dialect::wikidata) return Dialect::blazegraph;
  return dialect == Dialect::dbpedia ? Dialect::virtuoso : dialect;
}

const Engine* foreign_owner(std::string_view iri, VendorPart what, Dialect dialect) {
  const Dialect product = product_of(dialect);
  const bool may_copy_arq = product == Dialect::graphdb || product == Dialect::stardog;
  if (may_copy_arq && contains(iri, "/ARQ/")) return nullptr;
  for (const Engine& engine : engines()) {
    if (engine.is_one_product() && engine.dialect != product && computes(engine, iri, what))
      return &engine;
  }
  return nullptr;
}

bool has_habit(Dialect dialect, GraphHabit habit) {
  using enum GraphHabit;
  switch (product_of(dialect)) {
    case Dialect::blazegraph: return true;
    case Dialect::virtuoso: return habit == keeps_named || habit == unites_graphs;
    case Dialect::graphdb: return habit == deletes_everywhere || habit == unites_graphs;
    case Dialect::qlever:
    case Dialect::automatic: return habit == unites_graphs;
    default: return false;
  }
}

bool fails_on_unbound(Dialect dialect, AggregateOp op) {
  using enum AggregateOp;
  // QLever sorts an unbound value first, where it does MAX no harm.
  if (op == max) return dialect == Dialect::jena || dialect == Dialect::oxigraph;
  return (op == sum || op == avg || op == min || op == group_concat) &&
         (dialect == Dialect::jena || dialect == Dialect::oxigraph || dialect == Dialect::qlever);
}

}  // namespace sparqlens::syntax
