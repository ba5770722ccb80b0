#include "analyzer/eval/evaluator.h"
#include "tests/analysis/analysed.h"

namespace sparqlens::test {
namespace {

using analysis::Semantics;

std::string under_match(const Analysed& query) { return told(query->under(Semantics::match)); }
std::string under_all(const Analysed& query) { return told(query->under(Semantics::all)); }

TEST_CASE("links that settle the result make it finite") {
  expect({{"SELECT * { :a :p :b }", "finite ground-patterns"},
          {"SELECT * { { ?s :p ?o } UNION { ?s :q ?o } } LIMIT 5", "finite saturating"},
          {"SELECT DISTINCT ?o { :a :p ?o FILTER(?o != :b) } LIMIT 5", "finite saturating"},
          {"SELECT DISTINCT ?s { ?s :p ?o } LIMIT 1", "finite saturating"},
          {"SELECT ?s { ?s :p ?o } ORDER BY ?unbound LIMIT 5", "finite saturating"},
          {"CONSTRUCT { :a :b :c } { ?s :p ?o }", "finite saturating"},
          {"ASK { ?s :p+ ?o }", "finite saturating"},
          {"ASK { :a :p ?o FILTER(isIRI(?o)) }", "finite saturating"},
          {"ASK { FILTER NOT EXISTS { :a :p ?o } }", "finite drowning"},
          {"ASK { OPTIONAL { :a :p ?o } FILTER(!BOUND(?o)) }", "finite drowning"}},
         under_match);
  expect({{"ASK { ?s ?p ?o }", "finite saturating"},
          {"ASK { ?s :p* ?o }", "finite saturating"},
          {"ASK { GRAPH ?g { ?s ?p ?o } }", "eventual endless-change"},
          {"SELECT DISTINCT ?p { ?s ?p ?o } LIMIT 5", "eventual endless-change"}},
         under_all);
}

TEST_CASE("a chain that settles nothing keeps the query open") {
  expect({{"ASK { ?s :p ?o FILTER(isIRI(?o)) }", "eventual endless-change"},
          {"ASK { ?s :p ?o FILTER(?s != ?o) }", "eventual endless-change"},
          {"ASK { :a :p+ ?o }", "eventual endless-change"},
          {"ASK { { :a :p ?o } UNION { ?s :q ?s } }", "eventual endless-change"},
          {"SELECT DISTINCT ?s { ?s :p ?o } LIMIT 2", "eventual endless-change"},
          {"SELECT ?x { ?x :p*/:q* :c }", "eventual endless-change"},
          {"SELECT (SUM(?o) AS ?n) { ?s :p ?o }", "not-eventual endless-loss"},
          {"SELECT (AVG(?o) AS ?n) { ?s :p ?o }", "not-eventual endless-loss"},
          {"SELECT ?x { ?x :p ?y } GROUP BY ?x ORDER BY DESC(COUNT(?y)) LIMIT 1",
           "not-eventual endless-loss"}},
         under_match);
}

TEST_CASE("links that supply several triples, or a count, settle it too") {
  expect(
      {{"ASK { :a :p ?x, ?y FILTER(?x != ?y) }", "finite saturating"},
       {"ASK { { SELECT (COUNT(*) AS ?c) { ?s :p ?o } } FILTER(?c > 100) }", "finite saturating"},
       {"ASK { { SELECT (COUNT(*) AS ?c) { ?s :p ?o } } FILTER(?c - 10 > 2 * 5) }",
        "finite saturating"},
       {"ASK { { SELECT (COUNT(*) AS ?c) { ?s :p ?o } } VALUES ?m { 10 } FILTER(?c > ?m) }",
        "finite saturating"},
       {"ASK { { SELECT (COUNT(DISTINCT ?s) AS ?c) { ?s :p ?o } } FILTER(?c > 3) }",
        "eventual endless-change"},
       {"ASK { { SELECT ?s { ?s :p ?o } GROUP BY ?s HAVING(COUNT(*) > 3) } }",
        "eventual endless-change"},
       {"SELECT (COUNT(*) AS ?c) { SELECT ?s { ?s :p ?o } LIMIT 5 }", "finite full-subquery"},
       {"SELECT * { { SELECT DISTINCT ?s { ?s :p ?o } LIMIT 5 } }", "eventual endless-change"}},
      under_match);
}

TEST_CASE("a flood makes only its own graph") {
  expect({{"ASK { GRAPH :g { ?s :p ?o } }", "finite saturating"},
          {"ASK { GRAPH :g { GRAPH :h { ?s :p ?o } } }", "eventual endless-change"}},
         under_match);
  expect({{"ASK { { ?s ?p ?o } UNION { GRAPH :g {} } }", "unknown no-endless-witness"}}, under_all);
}

TEST_CASE("a chain serves only if the query cannot tell a longer one from it") {
  const char* none = "unknown no-endless-witness";
  expect(
      {{"ASK { :a :p ?o FILTER(STRLEN(STR(?o)) > 100) }", none},
       {"ASK { :a :p ?o FILTER(CONTAINS(STR(?o), '77')) }", none},
       {"ASK { :a :p ?o FILTER(REGEX(STR(?o), '/........$')) }", none},
       {"ASK { :a :p ?o FILTER(?o = <http://w.invalid/b77>) }", none},
       {"ASK { :a :p ?o FILTER(?o = IRI(CONCAT('http://w.', 'invalid/b77'))) }", none},
       {"SELECT (COUNT(*) * 2 > 9 AS ?many) { ?s :p ?o }", none},
       {"ASK { :a :p ?o FILTER(CONTAINS(LCASE(STR(?o)), 'x77')) }", "eventual endless-change"},
       {"ASK { :a :p ?o FILTER(REGEX(STR(?o), 'example.org|^urn')) }", "eventual endless-change"},
       {"SELECT ?o (STRLEN(STR(?o)) AS ?n) { :a :p ?o }", "eventual endless-change"},
       {"SELECT ?o (COUNT(*) AS ?n) { ?s :p ?o } GROUP BY ?o ORDER BY DESC(?n) LIMIT 9",
        "not-eventual endless-loss"},
       {"SELECT ?o { :a :p ?o } ORDER BY ?o LIMIT 3", "not-eventual endless-loss"}},
      under_match);
}

TEST_CASE("no link of a witness leads an engine to a choice") {
  for (const char* text : {"SELECT ?x (SUM(?x) AS ?n) { ?z ?p ?x FILTER(?x <= ?x) } GROUP BY ?x",
                           "SELECT ?x { ?x :p ?z FILTER(LANGMATCHES(?z, 'ab')) }",
                           "ASK { ?y :p ?x SERVICE SILENT :a { ?y :q ?w } ?x :p :b }"}) {
    INFO(std::string(text));
    const Analysed query(text);
    const analysis::WitnessPtr& witness = query->under(Semantics::match).witness;
    REQUIRE(witness);
    Dataset web;
    web.add(witness->data());
    web.add(analysis::numbered_link(*witness->link(), 1, *query.query().terms));
    eval::Budget budget(1000);
    CHECK_FALSE(eval::evaluate(query.query(), web, {.replay = true}, budget).lucky);
  }
}

TEST_CASE("each solution gets a new blank node of its own") {
  expect({{"CONSTRUCT { [] :about ?x } { VALUES ?x { :a } OPTIONAL { ?x :q ?z } }", "no"},
          {"SELECT ?x (BNODE() AS ?b) { VALUES ?x { :a } OPTIONAL { ?x :q ?z } }", "no"},
          {"SELECT ?x { VALUES ?x { :a } OPTIONAL { ?x :q ?z } }", "yes"}},
         [](const Analysed& query) {
           return query->under(Semantics::full_web).value() == analysis::Class::finite ? "yes"
                                                                                       : "no";
         });
}

TEST_CASE("a link is one that the criterion follows, with numbered IRIs") {
  const Analysed query("SELECT * { ?x a :C ; :name ?n }");
  const Quad link = *query->under(Semantics::match).witness->link();
  CHECK(link.object.text() == "http://example.org/C");
  CHECK(analysis::numbered_link(link, 7, *query.query().terms).subject.text() ==
        "http://w.invalid/a7");
}

TEST_CASE("documents share no blank node") {
  const Analysed query("SELECT * { ?x :p ?y FILTER(isBlank(?x)) OPTIONAL { ?x :q ?z } }");
  CHECK(told(query->monotonic) == "no witness");
  const analysis::Computability& web = query->under(Semantics::full_web);
  CHECK(told(web) == "unknown no-web-witness");
  CHECK(web.best == analysis::Class::eventual);
}

TEST_CASE("where a computation over the full Web can end") {
  expect(
      {{"SELECT * { VALUES ?x { 1 } }", "always"},
       {"SELECT * { :a :p :b }", "sometimes"},
       {"SELECT * { ?s :p ?o } LIMIT 3", "sometimes"},
       {"SELECT * { :a :p ?o FILTER(?o = :b) }", "sometimes"},
       {"SELECT ?x { VALUES ?x { :a :b } ?x :p ?o }", "sometimes"},
       {"SELECT * { :a :p ?o }", "never"},
       {"SELECT ?o { :a :p ?o FILTER(LANG(?o) = 'en') }", "never"},
       {"SELECT * { ?x :p ?y OPTIONAL { ?y :q ?z } }", "never"},
       {"SELECT * { ?x :p ?y MINUS { ?x :q ?z } }", "never"},
       {"SELECT (COUNT(*) AS ?n) { ?s :p ?o }", "never"},
       {"SELECT * { ?x :p ?y FILTER NOT EXISTS { :a :q :b } }", "sometimes"},
       {"SELECT (COUNT(?s) AS ?n) { ?s :p ?o } GROUP BY ?o", "never"},
       {"SELECT (COUNT(?s) AS ?n) { ?s a :T } GROUP BY ?s", "unknown"},
       {"SELECT ?x { ?x a/:sub* ?c FILTER(?c = :A) FILTER NOT EXISTS { ?c :gone ?d } }", "unknown"},
       {"SELECT ?x { ?x :p ?o . ?y :q ?z FILTER(?x = ?y && STRLEN(STR(?y)) < 40) }", "unknown"},
       {"SELECT * { { SELECT * { ?s :p ?o } LIMIT 5 } }", "unknown"},
       {"SELECT ?o { :a :p ?o FILTER(STRLEN(STR(?o)) < 30) }", "unknown"}},
      [](const Analysed& query) { return name_of(query->under(Semantics::full_web).halts); });
}

TEST_CASE("seeds") {
  using Seeds = std::vector<std::string>;
  const char* optional = "SELECT * { ?x :p ?y OPTIONAL { ?y :q ?z } }";
  const char* count = "SELECT (COUNT(*) AS ?n) { ?s :p ?o }";
  const auto monotonic_under_none = [](const Analysed& query) {
    return name_of(query->under(Semantics::none).monotonic);
  };
  expect({{optional, "yes"}, {count, "no"}}, monotonic_under_none, {.seeds = Seeds{"urn:a"}});
  expect({{optional, "no"}}, monotonic_under_none, {.seeds = Seeds{"urn:a", "urn:b"}});
  expect({{optional, "unknown"}, {count, "no"}, {"SELECT * { ?s :p ?o }", "yes"}},
         monotonic_under_none);
  expect({{optional, "finite no-seeds"}}, under_all, {.seeds = Seeds{}});
  expect({{"ASK { FILTER NOT EXISTS { :a :p :b } }", "no"}},
         [](const Analysed& query) { return name_of(query->under(Semantics::match).monotonic); });
}

}  // namespace
}  // namespace sparqlens::test
