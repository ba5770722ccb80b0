#include <doctest/doctest.h>

#include <algorithm>

#include "analyzer/rdf/dataset.h"
#include "analyzer/rdf/nquads.h"
#include "analyzer/rdf/reader.h"

using namespace sparqlens;

namespace {

RdfFile read(TermPool& terms, const std::string& text) {
  return read_rdf(terms, text, "data", "http://e/");
}

std::string error_of(const std::string& text) {
  TermPool terms;
  try {
    read(terms, text);
  } catch (const ReadError& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace

TEST_CASE("every lookup agrees with a scan, as the dataset grows past its index") {
  TermPool terms;
  const auto node = [&](int n) { return n == 0 ? Term() : terms.iri(std::to_string(n)); };
  Dataset data;
  for (int n = 0; n < 400; ++n) {
    const Quad quad{node(1 + n % 7), node(1 + n % 2), node(1 + n % 31), node(n % 3)};
    REQUIRE(data.add(quad));
    REQUIRE_FALSE(data.add(quad));
    for (int shape = 0; shape < 16; ++shape) {
      const Probe probe{{node(shape % 2), node(shape / 2 % 2), node(shape / 4 % 2), node(n % 3)},
                        shape >= 8};
      const std::size_t expected =
          std::ranges::count_if(data.quads(), [&](const Quad& q) { return probe.matches(q); });
      std::size_t found = 0;
      for (Dataset::Cursor cursor = data.find(probe); cursor.next() != nullptr;) ++found;
      REQUIRE(found == expected);
      REQUIRE(data.count(probe) == expected);
    }
  }
  CHECK(data.graph_names().size() == 2);
}

TEST_CASE("the four syntaxes are told apart by content") {
  TermPool terms;
  const std::string quad = "<http://e/s> <http://e/p> \"a\\n\"@en <http://e/g> .\n";
  CHECK(to_nquads(read(terms, quad).quads) == quad);
  CHECK(to_nquads(read(terms, "PREFIX : <>\n:g { <x/../s> :p 'a\\n'@EN }").quads) == quad);
  CHECK(read(terms, "").quads.empty());
  CHECK(read(terms, "\xEF\xBB\xBF<s> <p> 1 .\r\n# end").quads.size() == 1);
}

TEST_CASE("each file has its own blank nodes") {
  TermPool terms;
  const Quad first = read(terms, "_:x <p> _:x .").quads.at(0);
  CHECK(first.subject == first.object);
  CHECK(first.subject != read(terms, "_:x <p> _:x .").quads.at(0).subject);
}

TEST_CASE("a fault is given with its name, line and cause") {
  CHECK(error_of("<s> <p> 1 .\n<s> ex:p 1 .\n") == "data:2: the prefix `ex:' is not declared");
  CHECK(error_of("<s> <p> 1 .\n\n<s> <p> \"open .\n").starts_with("data:3: line end in short"));
  CHECK(error_of("<s> <p> 1 .\n<s> <p>").starts_with("data:2: "));
  CHECK(error_of("<s> <p> " + std::string(1'000'000, '(')) ==
        "data:1: brackets are nested too deeply");
  TermPool terms;
  CHECK_THROWS_WITH_AS(read_rdf_file(terms, "absent.ttl"), "absent.ttl: No such file or directory",
                       ReadError);
}

TEST_CASE("Turtle is written with the prefixes that it uses, and reads back") {
  const std::string text = R"(@prefix : <http://e/> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .

:s a :C ;
    :p 1.5 ;
    :p "x"^^xsd:integer ;
    :p "1."^^xsd:decimal .
:g {
  <http://e/a.b/c> :p "\"\u0001" .
}
)";
  TermPool terms;
  RdfFile file = read(terms, text);
  file.namespaces.push_back({"unused", "http://unused/"});
  CHECK(to_turtle_file(file.quads, file.namespaces) == text);
}
