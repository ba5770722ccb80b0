#include <doctest/doctest.h>
#include <fmt/core.h>

#include "tests/eval/run_query.h"

// What the W3C suites do not ask.

using namespace sparqlens;
using test::run_query;

namespace {

std::string value(const std::string& expression, const eval::Options& options = {}) {
  return run_query("SELECT (" + expression + " AS ?v) {}", "", options);
}

const eval::Options two_valued{.logic = Logic::two_valued};

}  // namespace

TEST_CASE("numbers") {
  CHECK(value("9223372036854775807 * 10 + 1") == "92233720368547758071");
  CHECK(value("1 / 3") == "0.333333333333333333333333");
  CHECK(value("1 / 0") == "-");
  CHECK(value("1 / 0e0") == R"("INF"^^xsd:double)");
  CHECK(value("1e300 + 1 = 1e300") == "true");
  CHECK(value("'16777216'^^xsd:float = 16777217") == "true");
  CHECK(value("0e0 / 0 != 0e0 / 0") == "true");
  CHECK(value("ROUND(-2.5)") == "-2.0");
  CHECK(value("xsd:integer(-1e20)") == "-100000000000000000000");
  CHECK(value("xsd:int('3000000000')") == "-");
  CHECK(value("xsd:int(7.9)") == R"("7"^^xsd:int)");
}

TEST_CASE("dates and durations") {
  CHECK(value("xsd:date('2020-02-29T23:00:00Z'^^xsd:dateTime)") == R"("2020-02-29Z"^^xsd:date)");
  CHECK(value("YEAR('-0044'^^xsd:gYear)") == "-44");
  CHECK(value("'1999'^^xsd:gYear < '2000'^^xsd:gYear") == "true");
  CHECK(value("'2020-02-29'^^xsd:date + 'P1Y'^^xsd:duration") == R"("2021-02-28"^^xsd:date)");
  CHECK(value("'2020-03-01'^^xsd:date - '2020-02-01'^^xsd:date = 'P29D'^^xsd:duration") == "true");
  CHECK(value("TIMEZONE('2020-01-01T00:00:00-05:30'^^xsd:dateTime)") ==
        R"("-PT5H30M"^^xsd:dayTimeDuration)");
}

TEST_CASE("strings and regular expressions") {
  CHECK(value("SUBSTR('aäöü', 0, 3)") == R"("aä")");
  CHECK(value("UCASE('straße'@de)") == R"("STRASSE"@de)");
  CHECK(value("REGEX('e', '[a-z-[aeiou]]')") == "false");
  CHECK(value("REGEX('f', '^[a-z-[aeiou]]+$')") == "true");
  CHECK(value("REGEX('a', '(')") == "-");
  CHECK(value("REGEX('a', 'a', 'g')") == "-");
  CHECK(value("REPLACE('abc', '(a)(x)?', '[$2$10]')") == R"("[a0]bc")");
  CHECK(value("REPLACE('abc', 'x*', '-')") == "-");
}

TEST_CASE("the two-valued logic compares terms, and has no errors in conditions") {
  CHECK(value("1 = 1.0") == "true");
  CHECK(value("1 = 1.0", two_valued) == "false");
  CHECK(value("!(?unbound = 1)") == "-");
  CHECK(value("!(?unbound = 1)", two_valued) == "true");
  CHECK(value("?unbound != 1", two_valued) == "true");
  CHECK(value("?unbound = ?unbound", two_valued) == "false");
  CHECK(value("1 NOT IN (1.0, ?unbound)", two_valued) == "true");
  CHECK(value("!isIRI(?unbound)", two_valued) == "true");
  CHECK(value("?unbound + 1", two_valued) == "-");
}

TEST_CASE("EXISTS substitutes at any depth, but only what its own row binds") {
  const std::string data = ":a :p 1 . :b :p 2 .";
  CHECK(run_query("SELECT ?s { ?s :p ?n FILTER EXISTS { ?t :p ?m { FILTER(?n = 1) } } }", data) ==
        ":a");
  CHECK(run_query("SELECT ?s { ?s :p ?n { FILTER EXISTS { FILTER(BOUND(?n)) } } }", data).empty());
  CHECK(run_query("SELECT ?s { ?s :p ?n FILTER EXISTS { SELECT ?s { ?s :p ?m } GROUP BY ?s "
                  "HAVING(SUM(?m) = 2) } }",
                  data) == ":b");
  // The inner subquery only projects ?s, yet its rows differ from one ?s to the next.
  CHECK(run_query("SELECT (COUNT(*) AS ?k) { ?s :p ?n FILTER EXISTS { { SELECT ?s { ?t :p 1 } } "
                  "FILTER(BOUND(?s)) } }",
                  data) == "2");
  CHECK(
      run_query("SELECT ?s { ?s :p ?n FILTER EXISTS { SELECT ?t { ?t :p ?m FILTER(BOUND(?n)) } } }",
                data)
          .empty());
}

TEST_CASE("what engines add to patterns and templates") {
  const std::string data = ":a :p 1, 2 . :b :p 3 .";
  CHECK(run_query("SELECT ?s ?o { VALUES ?s { :a :b } LATERAL { SELECT ?s ?o { ?s :p ?o } "
                  "ORDER BY DESC(?o) LIMIT 1 } }",
                  data) == ":a 2 | :b 3");
  CHECK(run_query(
            "SELECT ?s ((SELECT (COUNT(*) AS ?n) { ?s :p ?o }) AS ?count) { VALUES ?s { :a :b } }",
            data) == ":a 2 | :b 1");
  CHECK(run_query("CONSTRUCT { ?s :q 0 GRAPH ?s { ?s :q ?o } GRAPH ?o { ?s :q ?o } } { ?s :p ?o "
                  "FILTER(?o = 3) }",
                  data) == ":b :q 0 - | :b :q 3 :b");
}

TEST_CASE("a joined group mints its blank node once") {
  CHECK(run_query("SELECT (COUNT(DISTINCT ?b) AS ?n) { ?s :p ?o { BIND(BNODE() AS ?b) } }",
                  ":a :p 1, 2, 3 .") == "1");
}

TEST_CASE("a service is a graph, and the label service binds labels") {
  CHECK(run_query("SELECT * { SERVICE :e { ?s :p ?o } }", ":e { :a :p 1 }") == ":a 1");
  CHECK(run_query("SELECT * { SERVICE SILENT :e { ?s :p ?o } }") == "- -");
  CHECK(
      run_query("SELECT * { SERVICE SILENT :e { ?s :p ?o } }", "", {.plain_graphs = true}).empty());
  const std::string query =
      "SELECT ?sLabel { ?s :p ?o SERVICE wikibase:label { bd:serviceParam wikibase:language 'en' } "
      "}";
  const std::string data =
      ":a :p 1 . :b :p 2 . <http://wikiba.se/ontology#label> { :a "
      "<http://www.w3.org/2000/01/rdf-schema#label> 'A'@en }";
  CHECK(run_query(query, data) == R"("A"@en | "http://e/b")");
  CHECK(run_query(query, data, {.bind_labels = false}) == "- | -");
}

TEST_CASE("on large data, a call is remembered only for the same arguments") {
  std::string data;
  for (int n = 0; n < 60; ++n)
    data += ":s" + std::to_string(n) + " :p " + std::to_string(n / 20) + " . ";
  CHECK(run_query("SELECT (SUM(?o * 2 + 1) AS ?n) { ?s :p ?o }", data) == "180");
  CHECK(run_query("SELECT (COUNT(DISTINCT BNODE(STR(?o))) AS ?n) { ?s :p ?o }", data) == "60");
}

TEST_CASE("rows are sorted, in however many runs they come") {
  for (const int run : {1, 2, 5, 14, 40}) {
    std::string values, sorted;
    for (int n = 0; n < 40; ++n) {
      values += std::to_string(n % run * 40 + 39 - n / run) + " ";
    }
    for (int n = 0; n < 1600; ++n) {
      const bool is_given = n / 40 < run && (39 - n % 40) * run + n / 40 < 40;
      if (is_given) sorted += (sorted.empty() ? "" : " | ") + std::to_string(n);
    }
    CHECK(run_query("SELECT ?n { VALUES ?n { " + values + "} } ORDER BY ?n") == sorted);
  }
}

TEST_CASE("a repeated path reaches each node of a large cycle once") {
  std::string cycle;
  for (int at = 0; at < 50; ++at) {
    cycle += fmt::format(":n{} :p :n{}, :n{} .", at, (at + 1) % 50, (at + 7) % 50);
  }
  for (const char* path : {":p*", ":p+", "(:p*)+", "(:p|^:p)*"}) {
    CHECK(run_query(fmt::format("SELECT (COUNT(*) AS ?n) {{ :n3 {} ?o }}", path), cycle) == "50");
  }
}
