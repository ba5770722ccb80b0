#pragma once

#include <string>
#include <string_view>

#include "analyzer/sources/found_query.h"

// The kinds of file that hold queries. `every_place` is what a preset asks for; without it, the
// places are those of release 0.1.
namespace sparqlens::sources {

/// Whether a file of this name is read as Turtle that holds queries.
bool is_turtle_name(std::string_view path);
bool is_query_name(std::string_view path);
/// Whether a file of this name holds queries among other things. Any other is read as SPARQL.
bool is_host_name(std::string_view path);

/// Whether a file of this name is read where it is found in a folder.
bool can_hold_queries(std::string_view path, bool every_place);
/// Of such a file, by its bytes: false if it is binary, is minified or surely holds no query.
bool is_worth_reading(std::string_view path, std::string_view bytes);

/// In the order of the file. Throws FileError for malformed Turtle that mentions SHACL.
FoundQueries find_queries(const std::string& path, std::string_view text, bool every_place);

}  // namespace sparqlens::sources
