#include <algorithm>
#include <filesystem>

#include "analyzer/project/survey/guesses.h"
#include "analyzer/sources/recognition.h"
#include "analyzer/text/characters.h"

namespace sparqlens::project {
namespace {

namespace fs = std::filesystem;

bool is_query(const ProjectFile& file) {
  constexpr std::uintmax_t largest_query = 100'000;
  std::error_code unreadable;
  if (fs::file_size(file.path, unreadable) > largest_query) return false;
  if (!sources::starts_like_query(file.text())) return false;
  engine::Settings settings = trial_settings();
  settings.parse.dialect = Dialect::automatic;
  settings.parse.any_prefix = true;
  bool is_read = false;
  for_each_query(file, settings, [&](const engine::Examination& examination, std::string_view) {
    is_read = is_read || examination.has_pattern;
  });
  return is_read;
}

/// From the widest to the narrowest.
std::vector<std::string> patterns_matching(const std::string& name) {
  const std::string extension = fs::path(name).extension();
  if (extension.empty() || !std::ranges::all_of(extension.substr(1), is_word_character)) {
    return {pattern_for(name)};
  }
  const std::string folder = name.substr(0, name.rfind('/') + 1);
  return {"*" + extension, pattern_for(folder) + "*" + extension, pattern_for(name)};
}

}  // namespace

std::vector<std::string> guess_include(ProjectFiles files) {
  std::vector<std::string> queries;
  std::set<std::string> too_wide;
  for (const ProjectFile& file : files) {
    if (is_query(file)) {
      queries.push_back(file.name);
    } else {
      for (std::string& pattern : patterns_matching(file.name)) too_wide.insert(std::move(pattern));
    }
  }
  std::set<std::string> patterns;
  for (const std::string& name : queries) {
    std::vector<std::string> fitting = patterns_matching(name);
    std::erase_if(fitting, [&](const std::string& pattern) { return too_wide.contains(pattern); });
    // Every `.txt` that the project may ever have is too much to promise for one file.
    if (fitting.size() == 3 && name.ends_with(".txt")) fitting.erase(fitting.begin());
    patterns.insert(fitting.front());
  }
  return {patterns.begin(), patterns.end()};
}

}  // namespace sparqlens::project
