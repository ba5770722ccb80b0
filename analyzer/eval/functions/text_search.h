#pragma once

#include <optional>
#include <string>

#include "analyzer/algebra/pattern.h"

// Virtuoso's `?text bif:contains "words"`, as far as a witness needs it.

namespace sparqlens::eval {

/// Whether it is such a triple, with a constant pattern. On a literal it is a test of the text.
bool is_text_search(const TriplePattern& triple);

/// Nothing where that depends on how the engine reads the pattern.
std::optional<bool> passes_text_search(const TriplePattern& search, std::string_view text);

/// A text that has each phrase of the pattern. Nothing for any other triple.
std::optional<std::string> sample_for_text_search(const TriplePattern& triple);

}  // namespace sparqlens::eval
