#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "analyzer/algebra/query.h"

// What `init` learns from a project. Paths are relative to its folder.
namespace sparqlens::project {

/// Files and folders that are written for one dialect. A folder ends in a slash.
struct DialectPart {
  Dialect dialect = Dialect::standard;
  std::vector<std::string> paths;
};

struct Survey {
  std::size_t files = 0, queries = 0;
  /// Of all that no part names.
  Dialect dialect = Dialect::standard;
  /// The later one wins.
  std::vector<DialectPart> parts;
  /// Those that some query uses undeclared, and some file of the project declares.
  std::vector<Prefix> prefixes;
  std::vector<std::string> prebound, vocabulary;
  /// Patterns for the queries in files of no known kind.
  std::vector<std::string> include;
  /// Files that would stop every run, and why.
  struct Unreadable {
    std::string path, cause;
  };
  std::vector<Unreadable> unreadable;
};

Survey survey(const std::string& folder);

/// The text of a commented sparqlens.toml.
std::string starter_config(const Survey& survey);

}  // namespace sparqlens::project
