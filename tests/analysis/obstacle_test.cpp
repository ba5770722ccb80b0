#include "tests/analysis/analysed.h"

namespace sparqlens::test {
namespace {

std::string obstacle(const Analysed& query) {
  const analysis::Verdict& verdict =
      query->satisfiable.is_known() ? query->monotonic : query->satisfiable;
  return told(verdict) + " at " + query.texts(verdict.spans());
}

TEST_CASE("an unknown verdict points at the construct that stands in the way") {
  expect(
      {{"SELECT (SAMPLE(?s) AS ?x) { ?s :p ?o FILTER(?o > 1 && :f(?o)) }",
        "unknown unknown-function at :f(?o)"},
       {"SELECT (:g(?s) AS ?x) { ?s :p ?d FILTER(?d > '1'^^:unit) }",
        "unknown engine-choice at ?d > '1'^^:unit"},
       {"SELECT ?s (SAMPLE(?o) AS ?x) { ?s :p ?o FILTER(?o < NOW()) } GROUP BY ?s",
        "unknown engine-choice at SAMPLE(?o)"},
       {"SELECT * { ?s :p ?o BIND(RAND() AS ?r) FILTER(?r < 0.5) }",
        "unknown engine-choice at RAND()"},
       {"SELECT * { ?s :p ?d FILTER(YEAR(?d) = YEAR(NOW())) }", "unknown depends-on-now at NOW()"}},
      obstacle);
}

TEST_CASE("the text of an unknown verdict names that construct and no other") {
  const Analysed query("SELECT * { ?s :p ?d FILTER(?d > '1'^^:unit) }");
  CHECK(query->satisfiable.text() == "engines may differ on `?d > \"1\"^^:unit`");
}

TEST_CASE("a group grows past a bound that is computed") {
  for (const char* bound : {"COUNT(*) < 2 * 5", "COUNT(*) / 10 < 3", "COUNT(*) - 20 < 1"}) {
    const Analysed query(std::string("SELECT ?s { ?s :p ?o } GROUP BY ?s HAVING(") + bound + ")");
    CHECK_MESSAGE(told(query->monotonic) == "no witness", std::string(bound));
  }
}

TEST_CASE("witnesses are found for what the engine defines, and for any day of the year") {
  for (const char* pattern :
       {"?s :p ?a ; :q ?b FILTER(geof:distance(?a, ?b) * 1000 <= 2000)",
        "?s :p ?o FILTER(wikibase:isSomeValue(?o))",
        "?s :p ?o . ?o bif:contains 'tides' FILTER(LANG(?o) = 'en')",
        "?s :p ?d FILTER(MONTH(?d) = MONTH(NOW()) && DAY(?d) = DAY(NOW()))",
        "?s :p <<( ?a :q ?b )>> FILTER(?b > 3)", "?s :p ?o FILTER(isTRIPLE(?o) && OBJECT(?o) = 2)",
        "?s :p ?o FILTER(LANGDIR(?o) = 'rtl' && LANG(?o) = 'ar')"}) {
    INFO(std::string(pattern));
    CHECK(told(Analysed(std::string("SELECT * { ") + pattern + " }")->satisfiable) ==
          "yes witness");
  }
}

}  // namespace
}  // namespace sparqlens::test
