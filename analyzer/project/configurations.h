#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analyzer/project/config.h"

namespace sparqlens::project {

/// For `engine::Settings::read_neighbour`.
std::optional<std::string> read_if_present(const std::string& path);

/// Gives each path its configuration, and reads each sparqlens.toml once.
class Configurations {
 public:
  /// Where a configuration comes from.
  struct Sources {
    /// Whether to look for the nearest sparqlens.toml.
    bool searches = true;
    /// The file to use in its place.
    std::optional<std::string> file;
    /// What holds where there is no file.
    Config fallback;
    /// Has the last word, as flags do.
    std::function<void(Config&)> adjust = [](Config&) {};
    /// Is told of a file that was read as Latin-1.
    std::function<void(const std::string&)> on_latin1 = [](const std::string&) {};
  };

  explicit Configurations(Sources sources);

  /// With the overrides that match. The path need not exist; an empty one lies in no folder.
  /// Throws FileError.
  std::shared_ptr<const Config> for_path(const std::string& path);

 private:
  struct File {
    Config config;
    /// Why it cannot be used.
    std::optional<FileError> fault;
    /// By the overrides that apply.
    std::map<std::vector<bool>, std::shared_ptr<const Config>> variants;
  };

  /// What was read from some files, or why it could not be.
  template <class Content>
  struct Loaded {
    std::shared_ptr<const Content> content;
    std::string fault;
  };

  std::string nearest_file(const std::string& absolute);
  File& file_named(const std::string& name);
  std::shared_ptr<const Config> completed(Config config);
  std::shared_ptr<const rules::Vocabulary> vocabulary_of(const Config& config);
  std::shared_ptr<const data::Knowledge> knowledge_of(const Config& config);

  Sources sources_;
  /// The empty name stands for no file.
  std::map<std::string, File> files_;
  std::map<std::string, std::string> nearest_;
  std::map<std::vector<std::string>, Loaded<rules::Vocabulary>> vocabularies_;
  /// By the files, and those of the vocabulary.
  std::map<std::pair<DataFiles, std::vector<std::string>>, Loaded<data::Knowledge>> knowledge_;
};

}  // namespace sparqlens::project
