#include "analyzer/project/git_ignore.h"

#include <algorithm>
#include <filesystem>
#include <stdexcept>

#include "analyzer/platform/input.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/encoding.h"
#include "analyzer/text/words.h"

namespace sparqlens::project {
namespace {

namespace fs = std::filesystem;

std::string_view without_trailing_space(std::string_view line) {
  if (line.ends_with('\r')) line.remove_suffix(1);
  while (line.ends_with(' ') && !line.ends_with("\\ ")) line.remove_suffix(1);
  return line;
}

}  // namespace

GitIgnore::GitIgnore(const std::string& folder) {
  const std::vector<std::string> parts = parts_of(platform::absolute_path(folder));
  std::error_code absent;
  const auto is_repository = [&] { return fs::exists(here(".git"), absent); };
  for (folder_ = parts; !folder_.empty() && !is_repository();) folder_.pop_back();
  if (!is_repository()) folder_ = parts;
  read_rules(here(".git/info/exclude"));
  read_rules(here(".gitignore"));
  for (const std::string& name : PathParts(parts).subspan(folder_.size())) {
    if (ignores(name, true, rules::Edition::first)) rules_.clear();
    enter(name);
  }
}

void GitIgnore::enter(const std::string& name) {
  folder_.push_back(name);
  read_rules(here(".gitignore"));
}

void GitIgnore::leave() {
  folder_.pop_back();
  while (!rules_.empty() && rules_.back().depth > folder_.size()) rules_.pop_back();
}

bool GitIgnore::ignores(const std::string& name, bool is_folder, rules::Edition edition) {
  folder_.push_back(name);
  const auto last = std::find_if(rules_.rbegin(), rules_.rend(), [&](const Rule& rule) {
    return (is_folder || !rule.only_folders) &&
           (!rule.is_void || edition == rules::Edition::first) &&
           rule.pattern.matches(PathParts(folder_).subspan(rule.depth));
  });
  folder_.pop_back();
  return last != rules_.rend() && !last->is_negated;
}

std::string GitIgnore::here(std::string_view name) const {
  return ("/" + joined(folder_, "/") + "/").append(name);
}

void GitIgnore::read_rules(const std::string& path) {
  std::error_code absent;
  if (!fs::is_regular_file(path, absent)) return;
  std::string text;
  try {
    text = decode_text(platform::read_bytes(path)).text;
  } catch (const std::runtime_error&) {
    return;  // As for Git, rules that cannot be read ignore nothing.
  }
  for (std::string_view rest = text; !rest.empty();) {
    std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    if (line.starts_with('#')) continue;
    const bool is_negated = line.starts_with('!');
    line = without_trailing_space(line.substr(is_negated ? 1 : 0));
    if (line.find_first_not_of("./") == std::string_view::npos) continue;
    const bool is_void = line.starts_with("./") || line.ends_with("/.") || contains(line, "/./") ||
                         contains(line, "//");
    rules_.push_back({PathPattern(line), folder_.size(), line.ends_with('/'), is_negated, is_void});
  }
}

}  // namespace sparqlens::project
