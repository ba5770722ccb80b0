#include "analyzer/syntax/vendors.h"

#include <algorithm>
#include <span>

#include "analyzer/text/characters.h"

namespace sparqlens::syntax {

namespace {

constexpr std::string_view magic_namespaces[] = {
    // Virtuoso
    "bif:",
    "http://www.openlinksw.com/schemas/bif#",
    // Jena
    "http://jena.apache.org/ARQ/list#",
    "http://jena.apache.org/ARQ/property#",
    "http://jena.apache.org/spatial#",
    "http://jena.apache.org/text#",
    "http://jena.hpl.hp.com/ARQ/list#",
    "http://jena.hpl.hp.com/ARQ/property#",
    "java:",
    // Blazegraph
    "http://www.bigdata.com/rdf/fts#",
    "http://www.bigdata.com/rdf/geospatial#",
    "http://www.bigdata.com/rdf/search#",
    // QLever
    "http://qlever.cs.uni-freiburg.de/builtin-functions/",
    "max-distance-in-meters:",
    "nearest-neighbors:",
    // GraphDB, RDF4J, Stardog, AllegroGraph
    "http://www.ontotext.com/connectors/",
    "http://www.ontotext.com/owlim/",
    "http://www.ontotext.com/plugins/",
    "http://www.openrdf.org/contrib/lucenesail#",
    "tag:stardog:api:",
    "http://franz.com/ns/allegrograph/",
    // The chemical searches of IDSM
    "http://bioinfo.uochb.cas.cz/rdf/v1.0/sachem#",
};

constexpr std::string_view service_namespaces[] = {
    "http://wikiba.se/ontology#",
    "https://www.mediawiki.org/ontology#",
    "http://www.bigdata.com/",
    "https://qlever.cs.uni-freiburg.de/pathSearch/",
    "https://qlever.cs.uni-freiburg.de/spatialSearch/",
    "https://qlever.cs.uni-freiburg.de/textSearch/",
    "http://qlever.cs.uni-freiburg.de/builtin-functions/",
    "http://aws.amazon.com/neptune/vocab/",
    "tag:stardog:api:",
};

constexpr std::string_view virtuoso_aggregates[] = {
    "SQL:GROUP_CONCAT", "SQL:GROUP_CONCAT_DISTINCT",
    "SQL:GROUP_DIGEST", "SQL:SAMPLE",
    "SQL:VECTOR_AGG",   "BIF:STDDEV",
};

bool in_any(std::span<const std::string_view> namespaces, std::string_view iri) {
  return std::ranges::any_of(namespaces, [&](std::string_view start) {
    // Most IRIs begin alike, so the last character tells them apart soonest.
    return iri.size() >= start.size() && iri[start.size() - 1] == start.back() &&
           iri.starts_with(start);
  });
}

}  // namespace

bool is_magic_predicate(std::string_view iri) { return in_any(magic_namespaces, iri); }

bool is_vendor_service(std::string_view iri) { return in_any(service_namespaces, iri); }

bool is_hint(std::string_view iri) {
  return iri.starts_with("http://www.bigdata.com/queryHints#") ||
         iri.starts_with("http://aws.amazon.com/neptune/vocab/v01/QueryHints#");
}

bool is_vendor_aggregate(std::string_view iri) {
  return iri.starts_with("http://jena.apache.org/ARQ/function/aggregate#") ||
         (!iri.starts_with("http") && std::ranges::count(virtuoso_aggregates, to_upper(iri)) > 0);
}

}  // namespace sparqlens::syntax
