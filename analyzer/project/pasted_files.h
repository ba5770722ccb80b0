#pragma once

#include <string>

namespace sparqlens::project {

/// For `engine::Settings::is_pasted_elsewhere`: whether a file near this one names it, and has a
/// query with room for a subquery. Safe to call from several threads at once.
bool is_pasted_elsewhere(const std::string& path);

}  // namespace sparqlens::project
