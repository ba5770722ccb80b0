#include "analyzer/project/walk.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "analyzer/sources/kinds.h"
#include "analyzer/text/characters.h"

namespace sparqlens::project {
namespace {

namespace fs = std::filesystem;

/// A larger file in a folder is a dump of data.
constexpr std::uintmax_t largest_found_file = std::uintmax_t{64} << 20U;

bool belongs_to_a_tool(std::string_view name) {
  return is_one_of(name, {".git", ".hg", ".svn", ".venv", "node_modules"});
}

/// Others' code, and copies of the project's own.
bool is_installed_or_cached(std::string_view name) {
  return is_one_of(name, {"site-packages", "bower_components", ".yarn", ".tox", "__pycache__",
                          ".ipynb_checkpoints"});
}

}  // namespace

std::shared_ptr<const Config> Walk::config_for(const std::string& path) {
  try {
    return configurations_.for_path(path);
  } catch (const FileError& error) {
    if (std::ranges::count(troubles_, error.what()) == 0) troubles_.emplace_back(error.what());
    return nullptr;
  }
}

void Walk::add(const std::string& path, const std::string& name) {
  const std::shared_ptr<const Config> config = config_for(name);
  std::error_code unreadable;
  if (config && config->excludes(name)) {
    remarks_.push_back(fmt::format("{} is excluded by {}", name, config_name));
    has_left_out_ = true;
  } else if (path != "-" && fs::is_directory(path, unreadable)) {
    GitIgnore git(path);
    add_folder(path, git);
  } else if (config) {
    add_file({path, name, config, true});
  }
}

void Walk::add_folder(const std::string& path, GitIgnore& git) {
  std::error_code error;
  std::vector<fs::directory_entry> entries;
  for (fs::directory_iterator next(path, error); !error && next != end(next);
       next.increment(error)) {
    entries.push_back(*next);
  }
  if (error) troubles_.push_back(fmt::format("cannot read {}: {}", path, error.message()));
  std::sort(entries.begin(), entries.end());
  const std::shared_ptr<const Config> config = config_for(path);
  for (const fs::directory_entry& entry : entries) {
    const std::string name = entry.path().filename();
    const std::string inner = path == "." ? name : entry.path().string();
    if (entry.is_directory(error)) {
      if (!entry.is_symlink(error) && !belongs_to_a_tool(name))
        add_subfolder(inner, name, config.get(), git);
    } else if (!entry.is_other(error)) {
      add_found(inner, name, git);
    }
  }
}

/// The configuration is that of the folder above, which may exclude one that has its own.
void Walk::add_subfolder(const std::string& path, const std::string& name, const Config* config,
                         GitIgnore& git) {
  if (config != nullptr) {
    if (config->has_preset() && is_installed_or_cached(name)) return;
    if (config->excludes(path) ||
        (config->has_preset() && git.ignores(name, true, config->settings.lint.edition))) {
      has_left_out_ = true;
      return;
    }
  }
  git.enter(name);
  add_folder(path, git);
  git.leave();
}

void Walk::add_found(const std::string& path, const std::string& name, GitIgnore& git) {
  const std::shared_ptr<const Config> config = config_for(path);
  if (!config) return;
  const bool is_query = sources::is_query_name(name);
  const std::optional<rules::Edition> edition = sources::edition_that_reads(name);
  const bool is_read =
      sources::is_always_read(name) || config->include.contains(path) ||
      (config->has_preset() && edition && *edition <= config->settings.lint.edition);
  if (!is_read && !config->has_preset()) return;
  std::error_code error;
  const std::uintmax_t size = fs::file_size(path, error);
  // A link to nothing is worth an error only where its name promises a query.
  if (error && !sources::is_always_read(name)) return;
  if (config->excludes(path) ||
      (config->has_preset() && git.ignores(name, false, config->settings.lint.edition))) {
    has_left_out_ |= is_read;
  } else if (!is_read) {
    if (size <= largest_other_file) other_files_.push_back({path, path, config});
  } else if (!is_query && !error && size > largest_found_file) {
    remarks_.push_back(fmt::format("skipping {}, which is larger than {} MiB; name it to check it",
                                   path, largest_found_file >> 20U));
    has_left_out_ = true;
  } else {
    add_file({path, path, config});
  }
}

void Walk::add_file(Input input) {
  if (seen_.insert(fs::path(input.path).lexically_normal()).second) {
    files_.push_back(std::move(input));
  }
}

}  // namespace sparqlens::project
