#pragma once

#include "analyzer/rdf/turtle.h"
#include "analyzer/web/traversal.h"

namespace sparqlens::web {

/// The link graph in Graphviz's language, with the seeds, the reachable documents and the links
/// that the criterion follows marked. Of an infinite Web, it shows what `max_lookups` reach.
std::string link_graph(Web& web, const Reach& reach, std::size_t max_lookups, TermPool& terms,
                       const Namespaces& namespaces);

}  // namespace sparqlens::web
