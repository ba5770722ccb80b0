#pragma once

#include <optional>
#include <span>

#include "analyzer/web/web.h"

namespace sparqlens::web {

/// The least Web that has each triple in the document of its subject and, if it `lists_incoming`
/// links, in that of its object too, unless the predicate is rdf:type. Nothing if that would put
/// one blank node in two documents.
std::optional<FiniteWeb> publish(std::span<const Quad> triples, bool lists_incoming,
                                 TermPool& terms);

}  // namespace sparqlens::web
