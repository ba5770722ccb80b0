#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/algebra/query.h"

// What `init` learns from a project. Paths are relative to its folder.
namespace sparqlens::project {

/// Files and folders that are written for one dialect. A folder ends in a slash.
struct DialectPart {
  Dialect dialect = Dialect::standard;
  std::vector<std::string> paths;
};

/// With its name, the IRI of a prefix that a program computes.
inline constexpr std::string_view unknown_namespace = "urn:unknown:";

struct Survey {
  std::size_t files = 0, queries = 0;
  /// Of all that no part names.
  Dialect dialect = Dialect::standard;
  /// The later one wins.
  std::vector<DialectPart> parts;
  /// Those that queries use undeclared, and the project seems to supply.
  std::vector<Prefix> prefixes;
  /// The names, with their colons, of those that it declares elsewhere and seems not to supply.
  std::vector<std::string> forgotten;
  /// Those that seem to hold SPARQL, and in which no query is found.
  std::vector<std::string> unread_files;
  std::vector<std::string> prebound, vocabulary, data, profile, shapes;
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
