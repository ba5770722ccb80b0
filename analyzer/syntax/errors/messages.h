#pragma once

#include <optional>
#include <string_view>

#include "analyzer/syntax/errors/remedies.h"
#include "analyzer/syntax/parse.h"
#include "analyzer/syntax/parser/tree.h"

namespace sparqlens::syntax {

/// Nothing for a text in UTF-8.
std::optional<SyntaxError> encoding_error(std::string_view text);

/// What was found, what was expected, and the likely remedy.
SyntaxError explain_mismatch(const Site& site, Dialect dialect);

/// Names the engine, where the mismatch is at a construct of its own that we do not read.
std::optional<SyntaxError> unread_construct(const Site& site, Dialect dialect);

/// Has the first error name the dialects that take the whole text, if they would be of help.
void name_accepting_dialects(const Node& unit, ParseOptions options,
                             std::vector<SyntaxError>& errors);

}  // namespace sparqlens::syntax
