#include "analyzer/syntax/dialects/engines.h"

#include <algorithm>

#include "analyzer/text/characters.h"

namespace sparqlens::syntax {

namespace {

using enum Extension;

/// GeoSPARQL's relations, which an engine with a spatial index derives from geometries.
const Words& spatial_relations() {
  static const Words starts = {"http://www.opengis.net/ont/geosparql#sf",
                               "http://www.opengis.net/ont/geosparql#eh",
                               "http://www.opengis.net/ont/geosparql#rcc8"};
  return starts;
}

template <class List>
List both(List first, const List& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::vector<KnownPrefix> some_of(std::span<const KnownPrefix> table, const Words& names) {
  std::vector<KnownPrefix> chosen;
  std::ranges::copy_if(table, std::back_inserter(chosen), [&](const KnownPrefix& prefix) {
    return std::ranges::count(names, prefix.name) > 0;
  });
  return chosen;
}

Engine jena() {
  return {
      .dialect = Dialect::jena,
      .name = "Jena",
      .extensions = {unnamed_column, path_range, let, star_with_grouping, alias_in_having,
                     graph_in_template, lateral, bare_exists, unfold, former_rdf_star},
      .functions = {"ADJUST", "CALL", "EBV", "IDIV", "MOD", "SAMEVALUE", "MEDIAN", "MODE", "STDEV",
                    "STDEV_POP", "STDEV_SAMP", "VARIANCE", "VAR_POP", "VAR_SAMP"},
      .magic_predicates = {"http://jena.apache.org/ARQ/list#",
                           "http://jena.apache.org/ARQ/property#",
                           "http://jena.apache.org/spatial#", "http://jena.apache.org/text#",
                           "http://jena.hpl.hp.com/ARQ/list#",
                           "http://jena.hpl.hp.com/ARQ/property#", "java:"},
      .aggregates = {"http://jena.apache.org/ARQ/function/aggregate#"},
      .computed_predicates =
          both(spatial_relations(), {"http://www.w3.org/2000/01/rdf-schema#member"}),
  };
}

Engine virtuoso() {
  return {
      .dialect = Dialect::virtuoso,
      .name = "Virtuoso",
      .extensions = {virtuoso_grammar, unnamed_column, path_range, bindings, reused_variable,
                     graph_in_template},
      .functions = {"EBV", "ISREF", "SHA224"},
      .magic_predicates = {"bif:", "http://www.openlinksw.com/schemas/bif#"},
      .aggregates = {"sql:GROUP_CONCAT", "sql:GROUP_DIGEST", "sql:SAMPLE", "sql:VECTOR_AGG",
                     "bif:stddev"},
      .prefixes = some_of(
          dbpedia_prefixes(),
          {"bif",      "dawgt",   "dbpedia", "dbpprop", "dc",    "dcterms", "fn",     "foaf",
           "geo",      "go",      "gr",      "ldp",     "math",  "mesh",    "mf",     "nci",
           "oa",       "obo",     "ogc",     "ogcgml",  "ogcgs", "ogcgsf",  "ogcgsr", "ogcsf",
           "owl",      "product", "protseq", "prov",    "rdf",   "rdfa",    "rdfdf",  "rdfs",
           "sc",       "scovo",   "sd",      "sioc",    "skos",  "sql",     "vcard",  "vcard2006",
           "virtcxml", "virtrdf", "void",    "xf",      "xml",   "xsd",     "xsl10",  "xsl1999",
           "xslwd",    "yago"}),
  };
}

Engine blazegraph() {
  return {
      .dialect = Dialect::blazegraph,
      .name = "Blazegraph",
      .extensions = {named_subquery, let, bindings, reused_variable, alias_in_having,
                     nested_aggregate, trailing_point, rdf_star},
      .functions = {"SHA224"},
      .magic_predicates = {"http://www.bigdata.com/rdf/fts#",
                           "http://www.bigdata.com/rdf/geospatial#",
                           "http://www.bigdata.com/rdf/search#"},
      .services = {"http://www.bigdata.com/", "http://wikiba.se/ontology#",
                   "https://www.mediawiki.org/ontology#"},
      .prefixes = some_of(wikidata_prefixes(), {"bd", "bds", "dc", "fn", "foaf", "hint", "owl",
                                                "rdf", "rdfs", "sesame", "xsd"}),
  };
}

Engine qlever() {
  return {
      .dialect = Dialect::qlever,
      .name = "QLever",
      .extensions = {qlever_grammar, path_range, alias_in_having},
      .functions = {"STDEV"},
      .magic_predicates = {qlever_namespace, "https://qlever.cs.uni-freiburg.de/materializedView/",
                           "max-distance-in-meters:", "nearest-neighbors:"},
      .services = {qlever_namespace, "https://qlever.cs.uni-freiburg.de/external-values/",
                   "https://qlever.cs.uni-freiburg.de/materializedView/",
                   "https://qlever.cs.uni-freiburg.de/pathSearch/",
                   "https://qlever.cs.uni-freiburg.de/spatialSearch/",
                   "https://qlever.cs.uni-freiburg.de/textSearch/"},
      .prefixes = some_of(other_prefixes(), {"ql"}),
  };
}

Engine graphdb() {
  return {
      .dialect = Dialect::graphdb,
      .name = "GraphDB",
      .extensions = {bindings, alias_in_having, rdf_star},
      .magic_predicates = {"http://www.ontotext.com/connectors/", "http://www.ontotext.com/fts",
                           "http://www.ontotext.com/graphdb/similarity/",
                           "http://www.ontotext.com/owlim/", "http://www.ontotext.com/plugins/",
                           "http://www.openrdf.org/contrib/lucenesail#"},
      .services = {"http://www.ontotext.com/path#"},
      .computed_predicates = both(spatial_relations(), {"http://spinrdf.org/spif#"}),
      .prefixes = both(some_of(wikidata_prefixes(), {"fn", "owl", "rdf", "rdfs", "sesame", "xsd"}),
                       some_of(other_prefixes(), {"rdf4j"})),
  };
}

Engine stardog() {
  return {
      .dialect = Dialect::stardog,
      .name = "Stardog",
      .extensions = {alias_in_having, graph_in_template, unnest, unprefixed_function, rdf_star},
      .magic_predicates = {"tag:stardog:api:"},
      .services = {"tag:stardog:api:"},
      .aggregates = {"urn:sparqlens:function:SET"},
      .computed_predicates = {"http://www.opengis.net/def/function/geosparql/"},
      .prefixes = both(some_of(wikidata_prefixes(), {"owl", "rdf", "rdfs", "xsd"}),
                       some_of(other_prefixes(), {"stardog"})),
  };
}

Engine oxigraph() {
  return {
      .dialect = Dialect::oxigraph,
      .name = "Oxigraph",
      .extensions = {reused_after_grouping, lateral, former_rdf_star},
      .functions = {"ADJUST"},
  };
}

Engine endpoint(Dialect dialect, Engine engine, std::span<const KnownPrefix> prefixes) {
  engine.dialect = dialect;
  engine.prefixes.assign(prefixes.begin(), prefixes.end());
  return engine;
}

/// Also knows the IRIs of engines that have no dialect: AllegroGraph, Neptune, and IDSM's chemical
/// searches.
Engine any_of(std::span<const Engine> others) {
  Engine any{
      .dialect = Dialect::automatic,
      .magic_predicates = {"http://franz.com/ns/allegrograph/",
                           "http://bioinfo.uochb.cas.cz/rdf/v1.0/sachem#"},
      .services = {"http://aws.amazon.com/neptune/vocab/"},
      .prefixes = {other_prefixes().begin(), other_prefixes().end()},
  };
  for (const Engine& engine : others) {
    any.extensions = both(std::move(any.extensions), engine.extensions);
    any.functions = both(std::move(any.functions), engine.functions);
    any.prefixes = both(std::move(any.prefixes), engine.prefixes);
  }
  // These would pass a slip for a construct, where the engine is not known to be the one.
  for (const Extension guess : {unprefixed_function, star_with_grouping, alias_in_having})
    std::erase(any.extensions, guess);
  return any;
}

std::vector<Engine> make_table() {
  std::vector<Engine> table = {{Dialect::standard},
                               endpoint(Dialect::wikidata, blazegraph(), wikidata_prefixes()),
                               endpoint(Dialect::dbpedia, virtuoso(), dbpedia_prefixes()),
                               jena(),
                               virtuoso(),
                               blazegraph(),
                               qlever(),
                               graphdb(),
                               stardog(),
                               oxigraph()};
  table.push_back(any_of(table));
  std::ranges::sort(table, {}, &Engine::dialect);
  for (Engine& engine : table) {
    std::vector<KnownPrefix>& prefixes = engine.prefixes;
    std::ranges::stable_sort(prefixes, {}, &KnownPrefix::name);
    prefixes.erase(std::ranges::unique(prefixes, {}, &KnownPrefix::name).begin(), prefixes.end());
  }
  return table;
}

}  // namespace

bool Engine::takes(Extension extension) const {
  return std::ranges::find(extensions, extension) != extensions.end();
}

bool Engine::has_function(std::string_view keyword) const {
  return takes(unprefixed_function) || std::ranges::count(functions, to_upper(keyword)) > 0;
}

std::span<const Engine> engines() {
  static const std::vector<Engine> table = make_table();
  return table;
}

const Engine& engine_of(Dialect dialect) { return engines()[static_cast<std::size_t>(dialect)]; }

}  // namespace sparqlens::syntax
