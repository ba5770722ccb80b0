#pragma once

#include "analyzer/sources/found_query.h"

namespace sparqlens::sources {

/// Adds the query, or each of several that follow one another in its text. A later one may use the
/// prefixes of those before it.
void add_each_query(FoundQuery found, FoundQueries& into);

}  // namespace sparqlens::sources
