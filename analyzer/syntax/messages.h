#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "analyzer/syntax/parse.h"
#include "analyzer/syntax/recognizer.h"

namespace sparqlens::syntax {

/// Nothing for a text in UTF-8.
std::optional<SyntaxError> encoding_error(std::string_view text);

/// What was found, what was expected, and the likely remedy.
SyntaxError explain_mismatch(std::string_view text, const std::vector<Node>& tokens,
                             const Mismatch& mismatch);

}  // namespace sparqlens::syntax
