#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/platform/input.h"

namespace sparqlens::project {

/// The names that a path is made of, from the top.
using PathParts = std::span<const std::string>;

std::vector<std::string> parts_of(std::string_view path);

/// A pattern as in .gitignore: `*`, `?` and `[a-z]` match within a name, and `**` any folders. One
/// without a slash before its end matches at any depth.
class PathPattern {
 public:
  explicit PathPattern(std::string_view text);

  bool matches(PathParts path) const;
  /// Whether it matches the path or a folder above it.
  bool covers(PathParts path) const;

 private:
  std::vector<std::string> parts_;
};

/// The patterns of one key of a configuration file, which are relative to its folder.
class PathSet {
 public:
  PathSet() = default;
  PathSet(const std::string& folder, const std::vector<std::string>& patterns);

  bool contains(const std::string& path) const;

 private:
  std::vector<std::string> folder_;
  std::vector<PathPattern> patterns_;
};

}  // namespace sparqlens::project
