#pragma once

#include <string>

#include "analyzer/cli/command.h"
#include "analyzer/cli/configuration.h"
#include "analyzer/engine/rdf.h"
#include "analyzer/project/config.h"

namespace sparqlens::cli {

/// A file that is one query, as `explain`, `eval` and `compare` take it.
struct QueryFile {
  std::string path;
  std::string text;
  /// The nearest sparqlens.toml, overridden by the flags.
  project::Config config;
};

/// A file, or a folder as one text. With the base that `--base` gives, or else its own.
engine::RdfText read_rdf(const std::string& path, const Arguments& arguments);

/// Throws Failure.
QueryFile read_query_file(const std::string& path, const Arguments& arguments,
                          UserData user_data = UserData::unread);
inline QueryFile read_query_file(const Arguments& arguments,
                                 UserData user_data = UserData::unread) {
  return read_query_file(arguments.operands().front(), arguments, user_data);
}

}  // namespace sparqlens::cli
