#pragma once

#include "analyzer/eval/functions/functions.h"

// The functions on strings (17.4.3) and the hashes (17.4.6).

namespace sparqlens::eval::strings {

/// A literal of xsd:string.
bool is_simple(Term term);

/// With all but the unreserved characters of a URI escaped.
std::string percent_encoded(std::string_view text);

/// Whether every engine does the same for a call of REGEX or REPLACE on strings.
bool agree_on_regex(const Call& call);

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
