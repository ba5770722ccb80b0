#pragma once

#include "analyzer/syntax/parse.h"
#include "analyzer/syntax/parser/tree.h"

namespace sparqlens::syntax {

/// Has the first error name the dialects that take the whole text, if they would be of help.
void name_accepting_dialects(const Node& unit, ParseOptions options,
                             std::vector<SyntaxError>& errors);

}  // namespace sparqlens::syntax
