#include "tests/support/paths.h"

#include <doctest/doctest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>

#include "analyzer/platform/input.h"
#include "analyzer/rdf/iri.h"

namespace sparqlens::test {

std::string source_path(const std::string& relative) { return SPARQLENS_SOURCE_DIR "/" + relative; }

std::string build_path(const std::string& relative) { return SPARQLENS_BINARY_DIR "/" + relative; }

std::optional<std::string> shared_path(const std::string& relative) {
  const std::filesystem::path path = source_path("../shared/" + relative);
  if (std::filesystem::exists(path)) return path.lexically_normal().string();
  if (std::getenv("CI") != nullptr) FAIL("../shared/" << relative << " is required under CI");
  std::cout << "SKIPPED: ../shared/" << relative << " is absent\n";
  return std::nullopt;
}

std::string read_file(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  REQUIRE_MESSAGE(file.good(), "cannot read " << path);
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

syntax::RdfFile read_rdf_file(TermPool& terms, const std::string& path) {
  return syntax::read_rdf(terms, read_file(path), path, file_iri(platform::absolute_path(path)));
}

}  // namespace sparqlens::test
