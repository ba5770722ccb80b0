#pragma once

#include <compare>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/engine/document.h"

namespace sparqlens::project {

/// The findings that a project has accepted for now (docs/baselines.md). None is known by its
/// line number or its message, since both change while the mistake stays.
class Baseline {
 public:
  /// An empty one. Its paths are relative to the folder of this file.
  explicit Baseline(const std::string& file);
  /// Throws std::runtime_error, with the file and the cause.
  static Baseline read(const std::string& file);
  /// Whether a file's content is a baseline, of whatever version.
  static bool is_one(std::string_view bytes);

  /// Accepts the document's findings.
  void record(const engine::Document& document);
  /// Takes the accepted findings out of the document, and gives their number.
  std::size_t subtract_from(engine::Document& document) const;
  /// The number of findings that are accepted in this file.
  std::size_t count_in(const std::string& path) const;

  std::string to_json() const;

 private:
  struct Entry {
    std::string rule;
    /// What the finding marks, and the line around it, which tells equal marks apart.
    std::string text, context;

    auto operator<=>(const Entry&) const = default;
  };

  static std::vector<Entry> entries_of(const engine::Document& document);
  std::string key_of(const std::string& path) const;
  /// Null if the file has no entry.
  const std::vector<Entry>* accepted_in(const std::string& path) const;

  /// As it was named, and with links followed.
  std::string folder_, real_folder_;
  std::map<std::string, std::vector<Entry>> files_;
  /// For a file that was recorded under another of its paths.
  std::map<std::string, std::string> keys_by_place_;
};

}  // namespace sparqlens::project
