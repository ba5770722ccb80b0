#include "analyzer/analysis/grounds.h"
#include "tests/analysis/analysed.h"
#include "tests/support/paths.h"

namespace sparqlens::test {
namespace {

std::string satisfiable(const Analysed& query) { return told(query->satisfiable); }
std::string monotonic(const Analysed& query) { return told(query->monotonic); }
std::string weakly_monotonic(const Analysed& query) { return told(query->weakly_monotonic); }

TEST_CASE("the facts refute without the solver, and name a smallest clash") {
  expect({{"SELECT * { ?s :p ?o . ?o :q ?z FILTER(isLiteral(?o) && ?z > 1) }",
           "?o :q ?z | isLiteral(?o)"},
          {"SELECT * { ?s :p ?o FILTER(BOUND(?z)) }", "BOUND(?z)"},
          {"SELECT * { ?s :p ?d . ?s :q ?l FILTER(LANG(?l) = 'en') FILTER(?d > 'x'^^xsd:date) }",
           "?d > 'x'^^xsd:date"},
          {"SELECT * { VALUES ?n { 1 2 } ?n :p ?o }", "VALUES ?n { 1 2 } | ?n :p ?o"},
          {"SELECT * { ?s :p ?o FILTER(LANG(?o) = 'en_US') }", "LANG(?o) = 'en_US'"},
          {"CONSTRUCT { ?s :p ?missing } { ?s :q ?o }", "?s :p ?missing"}},
         [](const Analysed& query) {
           CHECK(query->satisfiable.answer() == analysis::Answer::no);
           CHECK_FALSE(query->used_solver);
           return query.texts(query->satisfiable.spans());
         });
}

TEST_CASE("ordinary filters get their witness without the solver") {
  for (const char* filter :
       {"REGEX(STR(?o), '^http://a[.]example/[0-9]+$')", "YEAR(?o) - YEAR(?z) > 100",
        "CONTAINS(LCASE(?o), 'x') && LANG(?o) = 'nl' && STRLEN(?o) > 20", "?o > 1 && ?o < 2",
        "?o > NOW()", "SUBSTR(STR(?o), 3, 2) = 'ab'", "xsd:integer(?o) / ?z >= 7",
        "?o IN (:a, :b) && ?o != :a", "IF(?o > 3, ?z, 0) = 5", "DATATYPE(?o) = xsd:date",
        "LANG(?o) = 'en-GB'"}) {
    INFO(std::string(filter));
    const Analysed query(std::string("SELECT * { ?s :p ?o ; :q ?z FILTER(") + filter + ") }");
    CHECK(satisfiable(query) == "yes witness");
    CHECK_FALSE(query->used_solver);
  }
}

TEST_CASE("a substring may start at any number") {
  for (const char* start : {"NaN", "INF", "-INF", "1e300"}) {
    const std::string substring = std::string("SUBSTR(?o, '") + start + "'^^xsd:double)";
    INFO(substring);
    const Analysed query("ASK { ?s :p ?o FILTER(" + substring + " = 'a' || ?o = 1) }");
    CHECK(satisfiable(query) == "yes witness");
  }
}

TEST_CASE("no verdict rests on luck or on what engines do differently") {
  expect(
      {{"ASK { ?s :p ?o FILTER(:f(?o)) }", "unknown unknown-function"},
       {"ASK { ?s :p ?o FILTER(RAND() < 0.5) }", "unknown engine-choice"},
       {"ASK { ?s :p ?o FILTER(YEAR(?o) = YEAR(NOW())) }", "unknown depends-on-now"},
       {"ASK { ?s :p ?a FILTER(DAY(?a) = DAY(NOW()) && YEAR(?a) = YEAR(NOW())) }",
        "unknown depends-on-now"},
       {"ASK { ?s :p ?o . ?o bif:near 'x' FILTER(LANG(?o) = 'en') }", "unknown magic-predicate"},
       {"ASK { ?s :p ?o FILTER(?o < '1'^^:unit) }", "unknown engine-choice"},
       {"ASK { ?s :p ?o FILTER(?o <= 'x'^^xsd:date) }", "unknown engine-choice"},
       {"ASK { ?s :p ?o FILTER(LANG(?o) = '[AUTO_LANGUAGE]') }", "yes witness"},
       {"ASK { ?x :p ?y FILTER NOT EXISTS { ?x :p ?z FILTER(?z > ?y) } }", "yes witness"},
       {"ASK { { SELECT * { ?s :p ?o } ORDER BY ?o LIMIT 2 OFFSET 2 } ?s :q ?z }", "yes witness"},
       {"SELECT ?s (:f(?o) AS ?v) { ?s :p ?o }", "yes witness"}},
      satisfiable);
  expect({{"SELECT ?s (SAMPLE(?o) AS ?v) { ?s :p ?o } GROUP BY ?s", "unknown engine-choice"},
          {"SELECT ?s { ?s :p ?o } ORDER BY RAND() LIMIT 3", "unknown engine-choice"}},
         monotonic);
}

TEST_CASE("each syntactic ground for monotonicity is named") {
  expect(
      {{"SELECT ?x { VALUES ?x { 1 } OPTIONAL { ?x :p ?y } }", "yes constant"},
       {"SELECT * { ?x :p+ ?y FILTER(!(NOT EXISTS { ?y :q ?z })) }", "yes positive"},
       {"SELECT * { ?x :p ?y OPTIONAL { ?x :p ?z } }", "yes harmless-negation"},
       {"SELECT * { ?x :p ?y OPTIONAL { ?x :q ?z } FILTER(?z > 1) }", "yes harmless-negation"},
       {"SELECT * { ?x :p ?y OPTIONAL { ?x :q ?z } BIND(?z + 1 AS ?n) FILTER(?n > 1) }",
        "yes harmless-negation"},
       {"SELECT * { ?x :p ?y MINUS { ?a :p ?b } }", "yes harmless-negation"},
       {"SELECT * { ?x :p ?y FILTER NOT EXISTS { ?x :p ?y FILTER(STRENDS(?y, 'a')) } }",
        "yes harmless-negation"},
       {"SELECT * { ?x :p ?y FILTER NOT EXISTS { ?x :p ?y VALUES ?y { :a } } }",
        "yes harmless-negation"},
       {"SELECT * { ?x :p ?y OPTIONAL { ?x :q ?z } ?x :q ?z . ?z :r ?w }", "yes harmless-negation"},
       {"SELECT * { { SELECT * { ?x :p ?y OPTIONAL { ?x :q ?z } } } ?x :q ?z }",
        "yes harmless-negation"},
       {"SELECT ?x { ?x :p ?y OPTIONAL { ?x :q ?z MINUS { ?z :r ?w } } }",
        "yes unobserved-optional"},
       {"SELECT ?x { ?x a :C OPTIONAL { ?x :p ?z } OPTIONAL { ?x :q ?z } FILTER(BOUND(?z)) }",
        "yes unobserved-optional"},
       {"CONSTRUCT { ?x :r ?z } { ?x :p ?y OPTIONAL { ?x :q ?z } }", "yes unobserved-optional"},
       {"SELECT ?s { ?s :p ?o } GROUP BY ?s HAVING(COUNT(DISTINCT ?o) >= 3)", "yes stable-groups"},
       {"SELECT ?s (MAX(?s) AS ?m) { ?s :p ?o } GROUP BY ?s", "yes stable-groups"},
       {"ASK { { SELECT ?s { ?s :p ?o } ORDER BY ?o LIMIT 1 } }", "yes idle-limit"}},
      monotonic);
}

TEST_CASE("near misses of those grounds lose a row") {
  for (const char* text :
       {"SELECT * { ?x :p ?y OPTIONAL { ?x :q ?z } FILTER(?z > 1 || ?y > 1) }",
        "SELECT ?x { ?x :p ?y OPTIONAL { ?x :q ?z } FILTER(COALESCE(?z, 0) = 0) }",
        "SELECT ?x { ?x :p ?y OPTIONAL { ?x :q ?z } ?z :r ?w }",
        "SELECT * { ?x :p ?y FILTER NOT EXISTS { ?x :p ?z FILTER(STRENDS(?z, 'a')) } }",
        "SELECT * { ?x :p ?y FILTER NOT EXISTS { ?x :p ?y FILTER EXISTS { ?y :q ?z } } }",
        "SELECT ?z { ?x a :C OPTIONAL { ?x :p ?z } OPTIONAL { ?x :q ?z } FILTER(BOUND(?z)) }",
        "ASK { OPTIONAL { :a :p ?z } OPTIONAL { ?w :q ?z } FILTER(BOUND(?z) && BOUND(?w)) }",
        "SELECT * { GRAPH :g { ?x :p ?y } FILTER NOT EXISTS { ?x :p ?y } }",
        "SELECT * { { ?x :p ?y } UNION { ?x :q ?y } FILTER NOT EXISTS { ?x :p ?y } }",
        "SELECT * { ?x :p ?y OPTIONAL { ?x :q ?z FILTER(?z > 1) } ?x :q ?z }",
        "SELECT * { ?x :p ?y OPTIONAL { ?x :q ?z . ?z :r :a } ?x :q ?z }",
        "SELECT * { GRAPH :g { ?x :p ?y OPTIONAL { ?x :q ?z } } ?x :q ?z }",
        "SELECT * { ?x :p ?y OPTIONAL { ?x :q ?z } { ?x :q ?z } UNION { ?x :r ?z } }",
        "SELECT * { ?x :p ?y OPTIONAL { ?x :q ?z } { SELECT ?z { ?x :q ?z } } }",
        "SELECT ?x (YEAR(?d) AS ?y) { ?x a :C OPTIONAL { ?x :born ?d } }",
        "SELECT ?s { ?s :p ?o } GROUP BY ?s HAVING(COUNT(*) < 100)",
        "SELECT ?s { ?s :p ?o } GROUP BY ?s HAVING(SUM(?o) > 1000)",
        "SELECT ?s { :a :p ?o } GROUP BY ?s HAVING(SUM(?o) != 0)",
        "SELECT ?s (SUM(IF(?o = :a, 1, 0)) AS ?n) { ?s :p ?o } GROUP BY ?s",
        "SELECT ?x { VALUES ?t { :a :b } ?x :p ?y FILTER NOT EXISTS { ?x a ?t } }",
        "SELECT ?x { ?y :p ?x } GROUP BY ?x ORDER BY DESC(COUNT(?y)) LIMIT 5",
        "SELECT ?x { ?x :p ?y FILTER(?x IN (:a, :b)) } ORDER BY ?y LIMIT 1",
        "SELECT * { { SELECT ?x { ?x :p ?y } ORDER BY ?y LIMIT 2 } ?x :q ?z }"}) {
    INFO(std::string(text));
    const Analysed query(text);
    CHECK(monotonic(query) == "no witness");
    CHECK(query->monotonic.spans().size() == 1);
  }
}

TEST_CASE("common losses are found without the solver") {
  for (const char* text :
       {"ASK { OPTIONAL { :a :p ?y } OPTIONAL { :a :q ?z } FILTER(!BOUND(?y) || !BOUND(?z)) }",
        "SELECT * { { ?x a :C OPTIONAL { ?x :p ?y } } UNION { ?x a :C OPTIONAL { ?x :q ?y } } }",
        "SELECT ?s { ?s :p ?o BIND(IF(?o = :a, 0, 1) AS ?n) } GROUP BY ?s HAVING(SUM(?n) = 0)",
        "ASK { { SELECT (COUNT(?o) AS ?n) { :a :p ?o } } FILTER(?n = 0) }",
        "SELECT ?x { ?x :p ?a, ?b FILTER(?a != ?b) FILTER NOT EXISTS { ?x :q ?a } }",
        "SELECT (SUM(xsd:integer(STRENDS(?o, 'a'))) AS ?n) { ?s :p ?o }",
        "SELECT ?x { :a :at ?p . ?x :at ?q } ORDER BY (geof:distance(?p, ?q)) LIMIT 150"}) {
    INFO(std::string(text));
    const Analysed query(text);
    CHECK(monotonic(query) == "no witness");
    CHECK_FALSE(query->used_solver);
  }
}

TEST_CASE("a value that gives way to a better one is found without the solver") {
  for (const char* value :
       {"CONCAT('a', COALESCE(CONCAT(':', ?y), ''))", "COALESCE(STR(YEAR(?y)), STR(YEAR(?z)))",
        "IF(BOUND(?y) && BOUND(?z) && YEAR(?y) < YEAR(?z), 'early', '')"}) {
    INFO(std::string(value));
    const Analysed query(std::string("SELECT ?x (") + value +
                         " AS ?v) { ?x a :C OPTIONAL { ?x :p ?y } OPTIONAL { ?x :q ?z } }");
    CHECK(weakly_monotonic(query) == "no witness");
    CHECK_FALSE(query->used_solver);
  }
}

TEST_CASE("the solver is spared where only luck would give a witness") {
  for (const char* text :
       {"ASK { ?s :p ?d FILTER(?d > xsd:date('soon')) }",
        "ASK { ?s :p ?d MINUS { ?s :q/:r* :a } FILTER(:f(?d)) }",
        "ASK { ?s :p ?d MINUS { FILTER(?d) } FILTER(:f(?d)) }",
        "SELECT ?sDescription { ?s :p ?o FILTER(!BOUND(?sDescription)) SERVICE wikibase:label {} }",
        "SELECT ?s (YEAR(?d) AS ?y) { ?s a :C OPTIONAL { ?s :p ?d FILTER(?d != '1'^^:unit) } }"}) {
    INFO(std::string(text));
    const Analysed query(text);
    CHECK_FALSE(query->monotonic.answer() == analysis::Answer::no);
    CHECK_FALSE(query->used_solver);
  }
  // Here the data itself has what is ruled out.
  expect({{"ASK { ?s :q :a MINUS { ?s :q+ :a } FILTER(:f(?s)) }", "no solver"},
          {"ASK { FILTER NOT EXISTS { ?s :q* :a } FILTER(:f(1)) }", "no solver"},
          {"ASK { VALUES ?s { :a } MINUS { ?s :q* :a } FILTER(:f(?s)) }", "no solver"}},
         satisfiable);
}

TEST_CASE("the label service has nothing to do where a label comes with its entity") {
  const auto labelled = [](const std::string& optional) {
    return Analysed("SELECT ?x ?eLabel { ?x a :C OPTIONAL { ?x :p ?e " + optional +
                    " } SERVICE wikibase:label {} }");
  };
  CHECK(weakly_monotonic(labelled(". ?e :name ?eLabel")).starts_with("yes"));
  CHECK_FALSE(labelled(". ?e :name ?eLabel")->used_solver);
  CHECK(weakly_monotonic(labelled("OPTIONAL { ?e :name ?eLabel }")) == "no witness");
}

TEST_CASE("a key that an OPTIONAL fills splits a counted group only if it sees other variables") {
  const auto grouped_with = [](const std::string& optional) {
    return weakly_monotonic(Analysed("SELECT ?x ?l { ?x :p ?y OPTIONAL { " + optional +
                                     " } } GROUP BY ?x ?l HAVING(COUNT(?y) > 1)"));
  };
  CHECK(grouped_with("?x :q ?l FILTER(LANG(?l) = 'en')") == "yes rows-only-fill");
  CHECK(grouped_with("?y :q ?l") == "no witness");
  CHECK_FALSE(grouped_with("?x :q ?l FILTER(?l != ?y)").starts_with("yes"));
}

TEST_CASE("a witness spells a language tag as the query does") {
  const Analysed query("ASK { ?s :p 'colour'@en-GB }");
  CHECK(query->satisfiable.witness()->data().front().object.language() == "en-GB");
}

TEST_CASE("a LIMIT in the thousands is filled") {
  const Analysed query("SELECT ?x { ?x :p ?y FILTER(?y > 5) } ORDER BY DESC(?y) LIMIT 3000");
  REQUIRE(weakly_monotonic(query) == "no witness");
  CHECK(query->monotonic.witness()->data().size() == 1);
  CHECK(query->monotonic.witness()->added().size() == 3000);
}

TEST_CASE("a larger budget decides what the default one cannot") {
  const std::string text = "SELECT ?x { ?x :p ?y } ORDER BY ?x LIMIT 100000";
  CHECK(monotonic(Analysed(text)) == "unknown budget");
  CHECK(monotonic(Analysed(text, {.effort = 4})) == "no witness");
}

TEST_CASE("weak monotonicity") {
  expect(
      {{"SELECT * { ?x :p ?y OPTIONAL { ?y :q ?z } }", "yes well-designed"},
       {"SELECT * { ?x :p ?y OPTIONAL { ?y :q ?z } BIND(?z * 2 AS ?w) }", "yes rows-only-fill"},
       {"SELECT * { ?x :p ?y OPTIONAL { ?y :q ?z } OPTIONAL { ?y :r ?w } OPTIONAL { ?y :q ?z } }",
        "yes rows-only-fill"},
       {"SELECT * { ?x :p ?y OPTIONAL { ?y :q ?z } OPTIONAL { ?y :r ?z } OPTIONAL { ?y :q ?z } }",
        "no witness"},
       {"SELECT * { ?x :p ?y OPTIONAL { ?y :q ?z } OPTIONAL { ?y :r ?z } }", "no witness"}},
      weakly_monotonic);
}

TEST_CASE("the paper's logic has no errors") {
  const analysis::Options paper{.logic = Logic::two_valued};
  expect({{"SELECT * { ?x :p ?y FILTER(!(?z = :a)) }", "yes witness"},
          {"SELECT * { ?x :p ?y FILTER(?y = 1 && ?y = 1.0) }", "no solver"}},
         satisfiable, paper);
  const char* unless = "SELECT ?x { ?x :p ?y OPTIONAL { ?x :q ?z } FILTER(!(?z = :a)) }";
  expect({{unless, "no witness"}}, monotonic, paper);
  expect({{unless, "yes harmless-negation"}}, monotonic);
}

TEST_CASE("fragments") {
  expect({{"SELECT * { ?x :p ?y FILTER(?x != ?y) }",
           "core opt-free well-designed weakly-well-designed"},
          {"SELECT * { { ?x :p ?y OPTIONAL { ?y :q ?z FILTER(?z > ?x) } } UNION { ?x :r ?y } }",
           "well-designed weakly-well-designed"},
          {"SELECT * { ?x :p ?y OPTIONAL { ?x :q ?z } FILTER(!BOUND(?z)) }",
           "core weakly-well-designed"},
          {"SELECT * { ?x :p ?y OPTIONAL { ?x :q ?z } OPTIONAL { ?z :r ?w } }",
           "core weakly-well-designed"},
          {"SELECT * { ?x :p ?y OPTIONAL { ?x :q ?z } ?z :r ?w }", "core"},
          {"SELECT * { ?x :a :b OPTIONAL { ?y :c :d OPTIONAL { ?x :e ?z } } }", "core"},
          {"SELECT * { ?x :p ?y { ?x :q ?z } UNION { ?x :r ?z } }", "core opt-free"},
          {"SELECT * { ?x :p+ ?y }", "opt-free"}},
         [](const Analysed& query) { return spaced(query->fragments); });
}

TEST_CASE("assumptions") {
  const auto labelled = [](const std::string& select, const std::string& rest) {
    return spaced(Analysed("SELECT " + select + " { ?x a :C SERVICE wikibase:label {} }" + rest)
                      ->assumptions);
  };
  CHECK(labelled("?x ?xLabel", "") == "label-service");
  CHECK(labelled("?x ?xLabel", " ORDER BY ?xLabel") == "label-service label-read");
  CHECK(labelled("?xLabel", "") == "label-service label-read");
  expect({{"DESCRIBE ?x FROM :g { SERVICE :e { ?x :p ?y } } OFFSET 2",
           "describe offset dataset-clause service"},
          {"SELECT * { ?x :p ?y . hint:Prior hint:runFirst true . ?y bif:contains 'a' }",
           "hints magic-predicate"}},
         [](const Analysed& query) { return spaced(query->assumptions); });
}

TEST_CASE("dead parts") {
  expect(
      {{"SELECT * { ?x :p ?y OPTIONAL { ?x :q ?z FILTER(?z > 3 && ?z < 2) } }",
        "OPTIONAL { ?x :q ?z FILTER(?z > 3 && ?z < 2) }"},
       {"SELECT * { { ?x :p ?y } UNION { ?x :q ?z } FILTER(?y > 1) }", "{ ?x :q ?z }"},
       {"SELECT * { { ?x :p ?y } UNION { ?x a :C FILTER NOT EXISTS { ?x a :C } } }",
        "{ ?x a :C FILTER NOT EXISTS { ?x a :C } }"},
       // The branch has its own `?x`, so any `:q` at all fails it.
       {"SELECT * { ?x :p ?y . ?y :q ?z { ?x :r 1 } UNION { FILTER NOT EXISTS { ?x :q ?w } } }",
        "{ FILTER NOT EXISTS { ?x :q ?w } }"},
       {"SELECT * { ?y :q ?z { ?x :r 1 } UNION { ?x :p ?y FILTER NOT EXISTS { ?x :q ?w } } }", ""},
       {"SELECT * { ?x :r ?y { ?x :p ?y } UNION { ?x :q ?z } FILTER(?y > 1) }", ""},
       {"SELECT * { ?x :p ?y FILTER NOT EXISTS { ?x :q ?z FILTER(?z > ?y) } }", ""}},
      [](const Analysed& query) {
        std::vector<Span> spans;
        spans.reserve(query->dead_parts.size());
        for (const analysis::DeadPart& part : query->dead_parts) spans.push_back(part.span);
        return query.texts(spans);
      });
}

}  // namespace
}  // namespace sparqlens::test
