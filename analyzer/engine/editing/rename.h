#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "analyzer/engine/document.h"

// All spans are those of the file.
namespace sparqlens::engine {

/// Each place of the variable at the cursor; none if there is no variable.
std::vector<Span> occurrences_at(const Cursor& cursor);

/// The name of the variable at the cursor, without its `?`.
std::optional<Span> name_at(const Cursor& cursor);

/// Gives the variable at the cursor a new name, which may have a `?`. The labels that Wikidata's
/// service names after it follow. Throws std::invalid_argument if the query would mean something
/// else, or if anything outside its text may know the old name or the new.
std::vector<rules::Edit> renaming(const Document& document, const Cursor& cursor,
                                  std::string_view name);

}  // namespace sparqlens::engine
