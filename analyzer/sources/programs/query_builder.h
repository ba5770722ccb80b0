#pragma once

#include <cstddef>
#include <optional>

#include "analyzer/sources/programs/string_expressions.h"

namespace sparqlens::sources {

/// The query of sparql-builder that begins at this token, as in SELECT`?s`.WHERE`?s ?p ?o`.
std::optional<EmbeddedText> read_built_query(StringExpressions& program, std::size_t index);

}  // namespace sparqlens::sources
