#pragma once

#include "analyzer/algebra/query.h"

namespace sparqlens::analysis {

/// Whether the text stands for a language that a tool fills in, as "[AUTO_LANGUAGE]" does.
bool is_language_placeholder(const Expr& argument);

/// Whether a test can be true only of a language tag that RDF does not allow, such as "en_US".
bool asks_for_malformed_language(const Expr& test);

/// If so, such a test may yet be true: engines do not check the tags that a query makes itself.
bool may_make_tags(const Query& query);

}  // namespace sparqlens::analysis
