#include <doctest/doctest.h>

#include "tests/eval/run_query.h"

using namespace sparqlens;

namespace {

std::string replay(const std::string& query, const std::string& data = "") {
  return test::run_query(query, data, {.replay = true});
}

std::string value(const std::string& expression) {
  return replay("SELECT (" + expression + " AS ?v) {}");
}

}  // namespace

TEST_CASE("what is left to the engine is arbitrary") {
  for (const char* open :
       {"RAND()", "UUID()", "STRLEN(STRUUID())", ":f(?unbound)", "0e0 / 0 = 0e0 / 0",
        "'2000'^^xsd:gYear < '2001-01-01'^^xsd:date", "'a'@en < 'b'@en", "'a'^^:t = 'b'^^:t",
        "'2000-01-01T00:00:00'^^xsd:dateTime < '2000-01-01T13:00:00Z'^^xsd:dateTime",
        "REGEX('ä', '\\\\w')", "false || RAND() > 0", "COALESCE(:f(), 1)",
        "STR(MONTH('2000-01-01'^^xsd:date))", "IRI('http://e/%')", "IRI('relative')", "HOURS(:a)",
        "REPLACE('a', 'a', '$1')", "'P1D'^^xsd:duration / 2", "STRLEN('a'^^xsd:token)"}) {
    CHECK_MESSAGE(value(open) == "ANY", std::string(open));
  }
}

TEST_CASE("an arbitrary value spreads no further than it must") {
  CHECK(value("RAND() > 0 || true") == "true");
  CHECK(value("RAND() > 0 && false") == "false");
  CHECK(value("IF(true, 1, RAND())") == "1");
  CHECK(value("COALESCE(1, RAND())") == "1");
  CHECK(value("RAND() + ?unbound") == "-");
  CHECK(value("1 IN (RAND(), 1)") == "true");
  CHECK(value("'2000-01-01T00:00:00'^^xsd:dateTime < '2000-01-01T15:00:00Z'^^xsd:dateTime") ==
        "true");
  CHECK(replay("SELECT (COUNT(*) AS ?n) { ?s :p ?o BIND(RAND() AS ?r) }", ":a :p 1, 2 .") == "2");
  CHECK(replay("ASK { FILTER(RAND() > 0) FILTER(false) }").empty());
  CHECK(replay("ASK { ?s :p/:q*/:r* :absent }").empty());
}

TEST_CASE("rows that hang on an arbitrary value are lucky") {
  for (const char* query : {
           "ASK { FILTER(RAND() < 2) }",
           "ASK { BIND(:f() AS ?s) ?s :p ?o }",
           "ASK { ?s :p ?o { BIND(:f() AS ?o) } }",
           "ASK { ?s :p ?o OPTIONAL { FILTER(:f()) } }",
           "ASK { BIND(:f() AS ?s) MINUS { ?s :p ?o } }",
           "ASK { BIND(:f() AS ?s) FILTER EXISTS { ?s :p ?o } }",
           "ASK { ?s :p ?o FILTER EXISTS { ?s :p 1 MINUS { ?s :p 2 } } }",
           "SELECT ?k { ?s :p ?o } GROUP BY (RAND() AS ?k)",
           "SELECT (COUNT(*) AS ?n) { SELECT DISTINCT (RAND() AS ?r) { ?s :p ?o } }",
           "SELECT (COUNT(*) AS ?n) { SELECT REDUCED ?s { ?s :p ?o } }",
           "CONSTRUCT { ?s :q ?r } { ?s :p ?o BIND(:f() AS ?r) }",
           "SELECT * { :absent :p*/:q* ?o }",
       }) {
    CHECK_MESSAGE(replay(query, ":a :p 1, 2 .") == "lucky", std::string(query));
  }
}

TEST_CASE("aggregates") {
  const auto of = [](const std::string& call, const std::string& objects) {
    return replay("SELECT (" + call + " AS ?v) { ?s :p ?o }", ":a :p " + objects + " .");
  };
  CHECK(of("SAMPLE(?s)", "1, 2") == ":a");
  CHECK(of("SAMPLE(?o)", "1, 2") == "ANY");
  CHECK(of("MAX(?o)", "1, 2.5") == "2.5");
  CHECK(of("MAX(?o)", "1, 1.0") == "ANY");
  CHECK(of("MAX(?o)", "1, 'a'") == "ANY");
  CHECK(of("MIN(?o)", "1, 'a', :b") == ":b");
  CHECK(of("GROUP_CONCAT(?o)", "'b', 'a'") == R"("a b")");
  CHECK(of("STRSTARTS(GROUP_CONCAT(?o), 'a')", "'b', 'a'") == "ANY");
  CHECK(of("STRSTARTS(GROUP_CONCAT(?o), 'a')", "'a'") == "true");
  CHECK(replay("ASK { { SELECT (GROUP_CONCAT(?o) AS ?c) { ?s :p ?o } } VALUES ?c { 'a b' } }",
               ":a :p 'a', 'b' .") == "lucky");
}

TEST_CASE("a slice is lucky where it cuts among different rows that have no order") {
  const std::string data = ":a :p 1 . :b :p 2 . :c :p 2 . :d :p 3 .";
  CHECK(replay("SELECT ?s { ?s :p ?o } ORDER BY ?o LIMIT 1", data) == ":a");
  CHECK(replay("SELECT ?s { ?s :p ?o } ORDER BY ?o LIMIT 2", data) == "lucky");
  CHECK(replay("SELECT ?o { ?s :p ?o } ORDER BY ?o LIMIT 2", data) == "1 | 2");
  CHECK(replay("SELECT ?s { ?s :p ?o } ORDER BY ?o DESC(?s) LIMIT 2", data) == ":a | :c");
  CHECK(replay("SELECT DISTINCT ?o { ?s :p ?o } ORDER BY DESC(?o) LIMIT 2", data) == "3 | 2");
  CHECK(replay("SELECT ?s { ?s :p ?o } ORDER BY RAND() LIMIT 3", data) == "lucky");
  CHECK(replay("SELECT ?s { ?s :p ?o } ORDER BY ?o LIMIT 1", data + ":e :p 'x' .") == "lucky");
  CHECK(replay("SELECT * { { SELECT ?o { ?s :p ?o } LIMIT 3 } }", data) == "lucky");
  CHECK(replay("SELECT * { { SELECT ?o { ?s :p ?o } LIMIT 4 } }", data) == "1 | 2 | 2 | 3");
  CHECK(replay("SELECT * { { SELECT ?s { ?s :p ?o } ORDER BY ?o OFFSET 2 } }", data) == "lucky");
}

TEST_CASE("paging and the dataset clause are set aside") {
  CHECK(replay("SELECT ?o FROM :g { ?s :p ?o } LIMIT 1 OFFSET 5", ":a :p 1, 2 .") == "1 | 2");
  CHECK(replay("SELECT ?o { ?s :p ?o } LIMIT 0", ":a :p 1, 2 .").empty());
}
