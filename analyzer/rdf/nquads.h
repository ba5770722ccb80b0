#pragma once

#include <span>
#include <string>

#include "analyzer/rdf/quad.h"

namespace sparqlens {

/// `ltr`, `rtl`, or empty for none.
std::string_view direction_name(Direction direction);
/// None for any other text.
Direction direction_named(std::string_view name);

/// A lexical form in double quotes, with its escapes.
std::string quote_literal(std::string_view text);
/// As N-Quads writes it: `<http://example.org/a>`, `_:b`, `"text"@en`.
std::string to_nquads(Term term);
/// One line a quad, each with its line end.
std::string to_nquads(std::span<const Quad> quads);

}  // namespace sparqlens
