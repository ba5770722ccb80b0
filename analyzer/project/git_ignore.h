#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "analyzer/project/path_pattern.h"
#include "rules/support/diagnostic.h"

namespace sparqlens::project {

/// What Git would ignore in one folder, for a walk that enters and leaves folders.
class GitIgnore {
 public:
  /// Starts in this folder, with the rules of those above it in the same repository. These are
  /// dropped if they ignore the folder itself, since the user has asked for it.
  explicit GitIgnore(const std::string& folder);

  void enter(const std::string& name);
  void leave();
  /// About an entry of the current folder.
  bool ignores(const std::string& name, bool is_folder, rules::Edition edition);

 private:
  struct Rule {
    PathPattern pattern;
    /// Of the folder to which the pattern is relative.
    std::size_t depth;
    bool only_folders, is_negated;
    /// It has a part such as `./`, with which Git matches nothing. The first edition passed over
    /// those parts.
    bool is_void;
  };

  std::string here(std::string_view name) const;
  void read_rules(const std::string& path);

  std::vector<std::string> folder_;
  std::vector<Rule> rules_;
};

}  // namespace sparqlens::project
