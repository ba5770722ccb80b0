#pragma once

#include <optional>
#include <string_view>

#include "analyzer/rdf/term.h"

// What the tokens of a literal mean, in SPARQL and in Turtle.

namespace sparqlens::syntax {

bool is_long_string(std::string_view token);
/// What stands between the quotes of a string.
std::string_view quoted_part(std::string_view token);
/// The IRI of the datatype of a number.
std::string_view number_type(std::string_view token);

struct LanguageTag {
  std::string_view language;
  Direction direction = Direction::none;
};

/// Of `@en` or `@en--ltr`. Nothing if its direction is neither of the two.
std::optional<LanguageTag> language_tag(std::string_view token);

/// Whether an escape in the token names half of a surrogate pair, which version 1.2 forbids.
bool escapes_surrogate(std::string_view token);

}  // namespace sparqlens::syntax
