#pragma once

#include <string_view>

namespace sparqlens::sources {

/// Whether a file of this name is read as Turtle that holds queries.
bool is_turtle_name(std::string_view path);
bool is_query_name(std::string_view path);

}  // namespace sparqlens::sources
