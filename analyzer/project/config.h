#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/engine/examination.h"
#include "analyzer/project/data_files.h"
#include "analyzer/project/path_pattern.h"
#include "analyzer/text/file_error.h"

namespace sparqlens::project {

inline constexpr std::string_view config_name = "sparqlens.toml";

/// The values of `format`, `color` and `fail-on`, in the file and as flags.
inline const std::vector<std::string> format_names{"text",  "concise", "json",
                                                   "jsonl", "sarif",   "github"};
inline const std::vector<std::string> colour_names{"auto", "always", "never"};
inline const std::vector<std::string> fail_on_names{"note", "warning", "error", "never"};
/// In the order of their enumerators.
inline const std::vector<std::string> preset_names{"none", "recommended", "traversal"};
inline const std::vector<std::string> criterion_names{"match", "match-variables"};
inline const std::vector<std::string> edition_names{"1", "2"};

/// What a sparqlens.toml sets (docs/configuration.md), with the defaults of `check` for the rest.
struct Config {
  /// Settings for some paths only.
  struct Override {
    PathSet paths;
    std::function<void(Config&)> apply;
  };

  engine::Settings settings;
  std::string format = "text";
  std::string colour = "auto";
  std::string fail_on = "warning";
  PathSet include, exclude;
  /// Paths that can be opened as they are. The baseline is empty if there is none.
  std::string baseline;
  std::vector<std::string> vocabulary;
  DataFiles data;
  /// The later one wins. Configurations applies them.
  std::vector<Override> overrides;
  /// The file that it was read from, if any.
  std::string file;

  bool has_preset() const { return settings.lint.preset != rules::Preset::none; }
  bool excludes(const std::string& path) const { return exclude.contains(path); }
  /// Whether this finding makes `check` exit with 1.
  bool fails_on(const rules::Diagnostic& finding) const;
};

/// The sparqlens.toml in this folder or the nearest one above it. A file stands for its folder,
/// and need not exist.
std::optional<std::string> find_config(const std::string& path);

/// Adds variables that are bound before the query runs, with or without their `?`.
void prebind(const std::vector<std::string>& variables, engine::Settings& settings);

/// Reads the UTF-8 text of the file at `path`. Throws FileError.
Config parse_config(std::string_view text, const std::string& path);

}  // namespace sparqlens::project
