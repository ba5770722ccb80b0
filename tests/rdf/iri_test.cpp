#include "analyzer/rdf/iri.h"

#include <doctest/doctest.h>

#include <utility>

namespace sparqlens {
namespace {

TEST_CASE("a reference is resolved against its base") {
  constexpr const char* base = "http://host/one/two/file?query#old";
  const std::pair<std::string, std::string> cases[] = {
      {"", "http://host/one/two/file?query"},
      {"#new", "http://host/one/two/file?query#new"},
      {"?", "http://host/one/two/file?"},
      {"x", "http://host/one/two/x"},
      {"./x/", "http://host/one/two/x/"},
      {".", "http://host/one/two/"},
      {"..", "http://host/one/"},
      {"x/../y/./z", "http://host/one/two/y/z"},
      {"../../../x", "http://host/x"},
      {"..x/.y", "http://host/one/two/..x/.y"},
      {"x?a/../b", "http://host/one/two/x?a/../b"},
      {"/x", "http://host/x"},
      {"//other/a/../x", "http://other/x"},
      {"urn:a.b", "urn:a.b"},
      {"https://other/a/./b", "https://other/a/b"},
  };
  for (const auto& [reference, resolved] : cases) CHECK(resolve_iri(base, reference) == resolved);
  CHECK(resolve_iri("http://host", "x") == "http://host/x");
}

}  // namespace
}  // namespace sparqlens
