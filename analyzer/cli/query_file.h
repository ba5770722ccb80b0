#pragma once

#include <string>

#include "analyzer/cli/command.h"
#include "analyzer/project/config.h"

namespace sparqlens::cli {

/// The one query that `explain` and `eval` take.
struct QueryFile {
  std::string path;
  std::string text;
  /// The nearest sparqlens.toml, overridden by the flags.
  project::Config config;
};

/// Throws Failure.
QueryFile read_query_file(const Arguments& arguments);

}  // namespace sparqlens::cli
