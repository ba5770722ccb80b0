#include <doctest/doctest.h>
#include <fmt/core.h>

#include "tests/eval/run_query.h"

using namespace sparqlens;

namespace {

/// `pattern` once for each number, with the number for `{0}` and the next for `{1}`.
std::string repeated(const std::string& pattern, int count) {
  std::string text;
  for (int number = 0; number < count; ++number) {
    text += fmt::format(fmt::runtime(pattern), number, number + 1);
  }
  return text;
}

std::uint64_t steps_for(const std::string& text, const std::string& trig) {
  const QueryPtr kept = test::parse_query(text);
  const Query& query = *kept;
  Dataset data;
  data.add(test::parse_data(query, trig));
  constexpr std::uint64_t plenty = 10'000'000;
  eval::Budget budget(plenty);
  CHECK_FALSE(eval::evaluate(query, data, {.replay = true}, budget).rows.empty());
  return plenty - budget.left();
}

}  // namespace

TEST_CASE("the work grows with the data, not with its square") {
  constexpr int rows = 3000;
  const std::string data =
      repeated(":n{0} :next :n{1} ; :rank {0} ; a :C . :g{0} {{ :n{0} :in {0} }}", rows);
  for (const char* query : {
           "SELECT * { ?s :rank ?r } ORDER BY DESC(?r) LIMIT 1000",
           "SELECT ?s (SUM(?r) AS ?n) { ?s :rank ?r } GROUP BY ?s",
           "SELECT * { ?a a :C . ?b a :C . ?a :next ?b }",
           "SELECT * { ?s a :C OPTIONAL { ?s :next ?t OPTIONAL { ?t :rank ?r FILTER(?r > 5) } } }",
           "SELECT * { ?s a :C MINUS { ?s :next/:rank ?r FILTER(?r > 5) } }",
           "SELECT * { ?s a :C MINUS { ?x :rank ?y } }",
           "SELECT * { ?s a ?c FILTER EXISTS { ?t a ?c FILTER(?t != ?s) } }",
           "SELECT * { ?s a ?c FILTER NOT EXISTS { ?t a ?c ; :rank ?r FILTER(?r < 0) } }",
           "SELECT * { ?s a :C ; :next* :n2999 }",
           "SELECT * { VALUES ?end { :n2999 } ?s a :C ; :next+ ?end }",
           "SELECT * { ?s a :C { SELECT ?s (MAX(?r) AS ?m) { ?s :rank ?r } GROUP BY ?s } }",
           "SELECT * { ?s a :C GRAPH ?g { ?s :in ?n } }",
       }) {
    CHECK_MESSAGE(steps_for(query, data) < 30 * rows, std::string(query));
  }
}

TEST_CASE("the work grows with the query, not with its square") {
  const std::string data = repeated(":s :p{0} {0} . :s :rank {0} .", 500);
  CHECK(steps_for("SELECT * { :s :rank ?r VALUES ?r {" + repeated(" {0}", 20'000) + "} }", data) <
        60'000);
  CHECK(steps_for("SELECT ?s { {}" + repeated("UNION {{ ?s :p{0} ?o{0} }}", 5000) + "}", data) <
        30'000);
  CHECK(steps_for("SELECT * { ?s :p0 0 " + repeated("OPTIONAL {{ ?s :p{0} ?o{0} }}", 500) + "}",
                  data) < 5000);
}

TEST_CASE("work without end runs out of steps, and is never an error or false") {
  const std::string backtracking =
      "ASK { FILTER(REGEX('" + std::string(60, 'a') + "!', '^(a+)+$')) }";
  const std::string doubling =
      "ASK { BIND('ab' AS ?v0) " + repeated("BIND(CONCAT(?v{0}, ?v{0}) AS ?v{1})", 60) + "}";
  const std::string squaring =
      "ASK { BIND(1.1 AS ?v0) " + repeated("BIND(?v{0} * ?v{0} AS ?v{1})", 60) + "}";
  const std::string product = "SELECT * {" + repeated("?s{0} :p ?o{0} .", 40) + "}";
  for (const std::string& query : {backtracking, doubling, squaring, product}) {
    CHECK_THROWS_AS(test::run_query(query, ":a :p 1, 2 .", {}, 100'000), eval::OutOfSteps);
  }
}

TEST_CASE("an ASK or a LIMIT stops at the rows that it needs") {
  const std::string product = "{" + repeated("?s{0} :p ?o{0} .", 40) + "}";
  CHECK(test::run_query("ASK " + product, ":a :p 1, 2 .", {}, 10'000) == "()");
  CHECK(test::run_query("SELECT ?s0 " + product + " LIMIT 2", ":a :p 1, 2 .", {}, 10'000) ==
        ":a | :a");
}
