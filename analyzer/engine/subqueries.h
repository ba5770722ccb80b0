#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/engine/document.h"

// Texts that a program or a template may paste into another query.
namespace sparqlens::engine {

/// It is a SELECT without a prologue.
bool can_be_subquery(std::string_view query);

/// Where those of a file's queries open that have a hole for a pattern, in order. None if the file
/// cannot be read.
std::vector<std::uint32_t> queries_with_room(const std::string& path, std::string_view text);

/// Makes a guess of each fix that gives a prologue to what may be another query's subquery.
void doubt_declarations(Document& document, const Settings& settings);

}  // namespace sparqlens::engine
