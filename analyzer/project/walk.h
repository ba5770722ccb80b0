#pragma once

#include <cstdint>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "analyzer/project/configurations.h"
#include "analyzer/project/git_ignore.h"

namespace sparqlens::project {

/// A file to check, with the settings that hold for it.
struct Input {
  /// "-" for standard input.
  std::string path;
  /// What the report calls it.
  std::string name;
  std::shared_ptr<const Config> config;
  /// The user named it, and not just its folder.
  bool is_named = false;
};

/// A larger file of a kind that is not read is not looked into.
inline constexpr std::uintmax_t largest_other_file = std::uintmax_t{1} << 20U;

/// Gathers the files that paths stand for (docs/check.md).
class Walk {
 public:
  explicit Walk(Configurations& configurations) : configurations_(configurations) {}

  /// A file or a folder. `name` differs from the path only for standard input.
  void add(const std::string& path, const std::string& name);

  /// In the order in which they were added, and within a folder by name.
  const std::vector<Input>& files() const { return files_; }
  /// Under a preset, the files of a kind that it does not read, unless they are excluded or large.
  const std::vector<Input>& other_files() const { return other_files_; }
  /// The folders and configuration files that could not be read.
  const std::vector<std::string>& troubles() const { return troubles_; }
  /// What was left out although the user may expect it to be read.
  const std::vector<std::string>& remarks() const { return remarks_; }
  bool met_nothing() const { return files_.empty() && troubles_.empty() && !has_left_out_; }

 private:
  /// Null if the file is faulty, which is noted once.
  std::shared_ptr<const Config> config_for(const std::string& path);
  void add_folder(const std::string& path, GitIgnore& git);
  void add_subfolder(const std::string& path, const std::string& name, const Config* config,
                     GitIgnore& git);
  void add_found(const std::string& path, const std::string& name, GitIgnore& git);
  void add_file(Input input);

  Configurations& configurations_;
  std::set<std::string> seen_;
  std::vector<Input> files_, other_files_;
  std::vector<std::string> troubles_, remarks_;
  bool has_left_out_ = false;
};

}  // namespace sparqlens::project
