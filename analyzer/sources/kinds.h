#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "analyzer/sources/found_query.h"

// The kinds of file that hold queries.
namespace sparqlens::sources {

/// Whether a file of this name is read as Turtle that holds queries.
bool is_turtle_name(std::string_view path);
bool is_query_name(std::string_view path);
bool is_program_name(std::string_view path);
/// Whether a file of this name holds queries among other things. Any other is read as SPARQL.
bool is_host_name(std::string_view path);

/// Whether a file of this name is read in a folder even without a preset.
bool is_always_read(std::string_view path);
/// The first edition whose presets read a file of this name in a folder, if any does.
std::optional<rules::Edition> edition_that_reads(std::string_view path);
/// Of such a file, by its bytes: false if it is binary, is minified or surely holds no query.
bool is_worth_reading(std::string_view path, std::string_view bytes);

/// The extension of the host that an editor calls so; empty if there is none.
std::string_view extension_for(std::string_view language);

/// In the order of the file. `every_place` is what a preset asks for; without it, the places are
/// those of release 0.1. Throws FileError for malformed Turtle that mentions SHACL.
FoundQueries find_queries(const std::string& path, std::string_view text, bool every_place);

}  // namespace sparqlens::sources
