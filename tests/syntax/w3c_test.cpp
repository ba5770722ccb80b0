#include <map>

#include "tests/support/manifest.h"
#include "tests/support/paths.h"
#include "tests/syntax/support.h"

namespace sparqlens::syntax {
namespace {

/// Tests on which we differ from the suite, each with the section that justifies it.
const std::map<std::string, std::string> exceptions = {};

std::vector<test::ManifestEntry> entries_of(const std::string& manifest) {
  const auto path = test::shared_path("data/w3c/sparql/" + manifest);
  return path ? test::read_manifest(*path) : std::vector<test::ManifestEntry>();
}

bool passes(const test::ManifestEntry& entry, const ParseOptions& options = {}) {
  const ParseStatus status = parse(test::read_file(entry.query), options).status;
  if (entry.type.starts_with("Negative")) return status == ParseStatus::error;
  return status == (holds(entry.type, "Update") ? ParseStatus::update : ParseStatus::query);
}

TEST_CASE("the W3C syntax tests of SPARQL 1.0 and 1.1") {
  std::size_t count = 0;
  auto unused = exceptions;
  for (const char* manifest :
       {"sparql10/manifest-syntax.ttl", "sparql11/manifest-sparql11-query.ttl",
        "sparql11/manifest-sparql11-update.ttl", "sparql11/syntax-fed/manifest.ttl"}) {
    for (const test::ManifestEntry& entry : entries_of(manifest)) {
      if (!holds(entry.type, "SyntaxTest")) continue;
      ++count;
      INFO(entry.id, " ", entry.query);
      const bool is_exception = unused.erase(entry.id) > 0;
      CHECK(passes(entry) != is_exception);
      CHECK(passes(entry, {.version = Version::sparql11}) != is_exception);
    }
  }
  if (!test::shared_path("data/w3c")) return;
  MESSAGE(count, " syntax tests, ", exceptions.size(), " exceptions");
  CHECK(count >= 350);
  CHECK(unused.empty());
}

TEST_CASE("the W3C syntax tests of SPARQL 1.2") {
  std::size_t count = 0;
  for (const test::ManifestEntry& entry : entries_of("sparql12/manifest.ttl")) {
    if (!holds(entry.type, "SyntaxTest")) continue;
    ++count;
    INFO(entry.query);
    CHECK(passes(entry, {.version = Version::sparql12}));
    // These are valid in SPARQL 1.1.
    if (!holds(entry.query, "-esc-") && !holds(entry.query, "group-by-scope-bad-2"))
      CHECK(passes(entry));
  }
  if (test::shared_path("data/w3c")) CHECK(count == 203);
}

}  // namespace
}  // namespace sparqlens::syntax
