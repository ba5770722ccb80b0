#include <algorithm>
#include <sstream>

#include "tests/support/paths.h"
#include "tests/syntax/support.h"

namespace sparqlens::syntax {
namespace {

std::string implied(const std::string& text, Dialect dialect) {
  std::string list;
  for (const Prefix& prefix : query_of(text, {.dialect = dialect}).prefixes) {
    if (prefix.implied) list += prefix.name + "=" + prefix.iri + " ";
  }
  return list;
}

/// `dialect` is the first that takes it, under the name `flag`.
void check_vendor_syntax(const char* text, Dialect dialect, const std::string& flag) {
  INFO(std::string(text));
  CHECK(holds(error_of(text).help, "`--dialect " + flag + "`"));
  for (const Dialect accepting : {dialect, Dialect::automatic}) {
    CHECK(std::ranges::count(query_of(text, in(accepting)).remarks, Remark::Kind::vendor_syntax,
                             &Remark::kind) > 0);
  }
}

TEST_CASE("vendor syntax needs its dialect, and leaves a remark") {
  for (const char* text : {"DEFINE input:inference 'r' ASK {}",
                           "SPARQL ASK {}",
                           "SELECT ?a, ?b {}",
                           "SELECT COUNT(*) {}",
                           "SELECT ?a + 1 AS ?b {}",
                           "SELECT DISTINCT(?a) {}",
                           "SELECT COUNT(DISTINCT ?a AS ?b) {}",
                           "SELECT ?a (COUNT(*) AS ?n) {}",
                           "SELECT (GROUP_CONCAT(?a, ',') AS ?b) {}",
                           "SELECT (STR(?a) AS ?b) {} GROUP BY ?b",
                           "ASK {} GROUP BY ?a, ?b",
                           "ASK {} ORDER BY ?a, ?b",
                           "SELECT ?a {} ORDER BY 1",
                           "ASK { ?a :p ?b OPTION(score ?s) }",
                           "ASK { QUAD MAP :m {} }",
                           "ASK { ?a :p{2} ?b }",
                           "ASK { FILTER(?a LIKE 'b%') }",
                           "ASK { SELECT * FROM :g {} }",
                           "ASK { { _:b :p 1 } { _:b :p 2 } }",
                           "ASK { FILTER(<bif:exists>((SELECT * {}))) }"}) {
    check_vendor_syntax(text, Dialect::dbpedia, "dbpedia");
  }
  for (const char* text : {"ASK WITH { SELECT * {} } AS %a { INCLUDE %a }", "ASK { LET(?a := 1) }",
                           "SELECT (SAMPLE(?a) AS ?a) { ?a :p 1 }",
                           "ASK { ?a :p 1 BIND(:a AS ?a) }", "ASK {} BINDINGS ?a { (1) }"}) {
    check_vendor_syntax(text, Dialect::wikidata, "wikidata");
  }
  for (const char* text : {"ASK { ?a @en@:p ?b }", "SELECT (STDEV(?a) AS ?b) {}"}) {
    check_vendor_syntax(text, Dialect::automatic, "auto");
  }
}

TEST_CASE("no dialect is named unless it takes the whole query") {
  CHECK(holds(error_of("ASK { wd:Q1 ?p ?o }").help, "`--dialect wikidata`"));
  CHECK(holds(error_of("ASK { dbr:A ?p ?o }", Dialect::wikidata).help, "`--dialect dbpedia`"));
  CHECK(!holds(error_of("ASK { wd:Q1 mine:p ?o }").help, "--dialect"));
}

TEST_CASE("only the predeclared prefixes that a query uses are implied") {
  CHECK(implied("PREFIX wdt: <x:> ASK { wd:Q1 wdt:P1 wd:Q2 }", Dialect::wikidata) ==
        "wd=http://www.wikidata.org/entity/ ");
  CHECK(implied("ASK { ?s dbpprop:name 1 }", Dialect::dbpedia) ==
        "dbpprop=http://dbpedia.org/property/ ");
  CHECK(holds(implied("ASK { hint:Query hint:x '1'^^xsd:int }", Dialect::wikidata), "xsd="));
  CHECK(query_of("ASK { wd:a ?p 1 }", {.dialect = Dialect::wikidata, .prefixes = {{"wd", "x:"}}})
            .prefixes[0]
            .iri == "x:");
}

TEST_CASE("auto tells the two meanings of geo: apart") {
  CHECK(holds(implied("ASK { ?s geo:lat ?o }", Dialect::automatic), "wgs84_pos"));
  CHECK(holds(implied("ASK { ?s geo:x ?o ; wdt:P1 1 }", Dialect::automatic), "geosparql"));
  CHECK(holds(implied("ASK { ?s ?p ''^^geo:wktLiteral }", Dialect::automatic), "geosparql"));
}

TEST_CASE("the built-in prefixes are those of the endpoints") {
  for (const auto& [file, dialect] :
       {std::pair{"wikidata.tsv", Dialect::wikidata}, {"dbpedia.tsv", Dialect::dbpedia}}) {
    const auto path = test::shared_path(std::string("data/prefixes/") + file);
    if (!path) return;
    std::istringstream table(test::read_file(*path));
    std::string name, iri;
    table >> name >> iri;
    while (table >> name >> iri) {
      CHECK(query_of("DESCRIBE " + name + ":", {.dialect = dialect}).described[0].term.text() ==
            iri);
    }
  }
}

}  // namespace
}  // namespace sparqlens::syntax
