#pragma once

#include "analyzer/eval/functions.h"

// The functions on strings (17.4.3) and the hashes (17.4.6).

namespace sparqlens::eval::strings {

/// A literal of xsd:string.
bool is_simple(Term term);

Term length(const Call& call);
Term substring(const Call& call);
Term change_case(const Call& call);
/// STRSTARTS, STRENDS, CONTAINS, STRBEFORE and STRAFTER.
Term search(const Call& call);
Term encode_for_uri(const Call& call);
Term concat(const Call& call);
Term language_matches(const Call& call);
Term regex(const Call& call);
Term replace(const Call& call);
Term hash(const Call& call);

}  // namespace sparqlens::eval::strings
