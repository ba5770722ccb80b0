#pragma once

#include <optional>
#include <string_view>

#include "analyzer/syntax/errors/remedies.h"
#include "analyzer/syntax/parse.h"

namespace sparqlens::syntax {

/// Nothing for a text in UTF-8.
std::optional<SyntaxError> encoding_error(std::string_view text);

/// What was found, what was expected, and the likely remedy.
SyntaxError explain_mismatch(const Site& site, Dialect dialect);

}  // namespace sparqlens::syntax
