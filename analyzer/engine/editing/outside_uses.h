#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "analyzer/engine/document.h"

namespace sparqlens::engine {

/// A clause that says how something besides the text at the cursor knows a variable of this name,
/// if anything may: another branch or piece of the query, the program, or whatever runs it.
std::optional<std::string> outside_use(const Document& document, const Cursor& cursor,
                                       std::string_view name);

}  // namespace sparqlens::engine
