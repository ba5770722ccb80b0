#pragma once

#include <string_view>

#include "analyzer/sources/found_query.h"

// Each takes any text, and gives the queries that it finds in the order of their places.
namespace sparqlens::sources {

struct Language;

FoundQueries find_in_program(std::string_view text, const Language& language);
FoundQueries find_in_markdown(std::string_view text);
FoundQueries find_in_notebook(std::string_view text);
FoundQueries find_in_json(std::string_view text);
FoundQueries find_in_yaml(std::string_view text);
FoundQueries find_in_xml(std::string_view text);
/// HTML, Vue and Svelte.
FoundQueries find_in_page(std::string_view text);

}  // namespace sparqlens::sources
