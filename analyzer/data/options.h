#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "analyzer/algebra/query.h"

namespace sparqlens::data {

/// What the store derives.
enum class Inference : std::uint8_t { none, rdfs };
/// What a pattern outside GRAPH sees: the default graph alone, or all graphs.
enum class DefaultGraph : std::uint8_t { own, merged };

/// As flags and configuration files spell them, in the order of their enumerators.
inline const std::vector<std::string> inference_names{"none", "rdfs"};
inline const std::vector<std::string> default_graph_names{"default", "union"};

/// As the dialect's engine is installed. `auto` may be any engine, and so takes the wider.
constexpr DefaultGraph usual_default_graph(Dialect dialect) {
  return dialect == Dialect::standard || dialect == Dialect::jena || dialect == Dialect::stardog ||
                 dialect == Dialect::oxigraph
             ? DefaultGraph::own
             : DefaultGraph::merged;
}

class Knowledge;

}  // namespace sparqlens::data
