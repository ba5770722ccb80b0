#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/project/document.h"

namespace sparqlens::project {

struct ProjectFile {
  /// To open it, and relative to the project's folder.
  std::string path, name;
  /// Empty if it cannot be read.
  std::string text() const;
};

/// The settings from which every trial starts.
Settings trial_settings();

/// Calls `visit` for each query in the file, examined under these settings.
void for_each_query(const ProjectFile& file, const Settings& settings,
                    const std::function<void(const Examination&, std::string_view text)>& visit);

/// The names of the prefixes that a query uses and nothing declares.
std::vector<std::string> undeclared_prefixes(const Examination& examination, std::string_view text);

/// A pattern that matches this path and no other.
std::string pattern_for(std::string_view name);

}  // namespace sparqlens::project
