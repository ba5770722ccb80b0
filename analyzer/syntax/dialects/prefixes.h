#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "analyzer/algebra/query.h"

namespace sparqlens::syntax {

struct KnownPrefix {
  std::string_view name, iri;
};

inline constexpr std::string_view qlever_namespace =
    "http://qlever.cs.uni-freiburg.de/builtin-functions/";

// The tables that engines.cpp gives to each dialect.
std::span<const KnownPrefix> wikidata_prefixes();
std::span<const KnownPrefix> dbpedia_prefixes();
/// Of single engines, Wikimedia Commons and LinkedSpending.
std::span<const KnownPrefix> other_prefixes();

/// Empty where the dialect has none. Where the endpoints differ, `automatic` gives Wikidata's.
std::string_view predeclared_prefix(Dialect dialect, std::string_view name);
std::vector<Prefix> predeclared_prefixes(Dialect dialect);

}  // namespace sparqlens::syntax
