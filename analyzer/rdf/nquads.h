#pragma once

#include <span>
#include <string>

#include "analyzer/rdf/quad.h"

namespace sparqlens {

/// A lexical form in double quotes, with its escapes.
std::string quote_literal(std::string_view text);
/// As N-Quads writes it: `<http://example.org/a>`, `_:b`, `"text"@en`.
std::string to_nquads(Term term);
/// One line a quad, each with its line end.
std::string to_nquads(std::span<const Quad> quads);

}  // namespace sparqlens
