#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "analyzer/engine/document.h"

namespace sparqlens::project {

struct ProjectFile {
  /// To open it, and relative to the project's folder.
  std::string path, name;
  /// Empty if it cannot be read.
  std::string text() const;
};

/// The settings from which every trial starts.
engine::Settings trial_settings();

/// Calls `visit` for each query in the file, examined under these settings, and with the file's
/// text.
void for_each_query(
    const ProjectFile& file, const engine::Settings& settings,
    const std::function<void(const engine::Examination&, std::string_view text)>& visit);

/// Their use says which endpoint is meant, even where another file declares them.
bool is_of_an_endpoint(std::string_view iri);

/// A pattern that matches this path and no other.
std::string pattern_for(std::string_view name);

}  // namespace sparqlens::project
