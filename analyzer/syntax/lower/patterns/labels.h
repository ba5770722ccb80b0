#pragma once

#include "analyzer/syntax/lower/patterns/triples.h"

namespace sparqlens::syntax {

/// Whether the label service can take this body: it takes only plain triples.
bool is_label_request(const Node& group);

/// What a call of Wikidata's label service binds. An entity that is a constant gets a variable,
/// and a pattern in `joined` that binds it.
std::vector<LabelBinding> lower_label_service(Context& context, const Node& group,
                                              std::vector<PatternPtr>& joined);

}  // namespace sparqlens::syntax
