#pragma once

#include <optional>
#include <string>

#include "analyzer/syntax/turtle/rdf_file.h"

namespace sparqlens::test {

std::string source_path(const std::string& relative);
std::string build_path(const std::string& relative);

/// A path under ../shared. Where that folder is absent, says that the test is skipped and gives
/// nothing; under CI it fails the test instead.
std::optional<std::string> shared_path(const std::string& relative);

std::string read_file(const std::string& path);
syntax::RdfFile read_rdf_file(TermPool& terms, const std::string& path);

}  // namespace sparqlens::test
