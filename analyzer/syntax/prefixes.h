#pragma once

#include <string_view>

// The IRI that an endpoint predeclares for a prefix; empty where it has none.

namespace sparqlens::syntax {

std::string_view wikidata_prefix(std::string_view name);
std::string_view dbpedia_prefix(std::string_view name);
/// Of QLever, Wikimedia Commons and LinkedSpending.
std::string_view other_prefix(std::string_view name);

}  // namespace sparqlens::syntax
