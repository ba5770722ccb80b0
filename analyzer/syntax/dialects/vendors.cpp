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

}  // namespace sparqlens::syntax
