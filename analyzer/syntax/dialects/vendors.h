#pragma once

#include <string_view>

#include "analyzer/algebra/query.h"

// The IRIs to which engines give a meaning of their own.

namespace sparqlens::syntax {

/// The subject of the triples that stand for a variable which an engine or the caller binds.
inline constexpr std::string_view engine_subject = "urn:sparqlens:engine";

bool is_magic_predicate(std::string_view iri, Dialect dialect);
/// A service that the engine computes itself, the label service included.
bool is_vendor_service(std::string_view iri);
bool is_hint(std::string_view iri);
bool is_vendor_aggregate(std::string_view iri);

}  // namespace sparqlens::syntax
