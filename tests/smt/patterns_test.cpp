#include "analyzer/algebra/walk.h"
#include "tests/smt/support.h"

namespace sparqlens::test {

using smt::Goal;

namespace {

/// The question whether the innermost part that begins with this triple is live.
smt::Problem life_of(const Posed& posed, const std::string& triple) {
  smt::Problem problem = posed.problem(Goal::live_part);
  const auto consider = [&](const Pattern& part) {
    bool holds_it = false;
    walk(part, [&](const Pattern& inner) {
      const auto* bgp = inner.as<Bgp>();
      holds_it =
          holds_it || (bgp && !bgp->triples.empty() && posed.text(bgp->triples[0].span) == triple);
    });
    if (holds_it) problem.part = &part;
  };
  walk(*posed.query().root, [&](const Pattern& pattern) {
    if (const auto* optional = pattern.as<LeftJoin>()) consider(*optional->right);
    if (const auto* minus = pattern.as<Minus>()) consider(*minus->right);
    if (pattern.as<Union>()) for_each_operand(pattern, consider);
    for_each_expression(pattern, [&](const Expr& root) {
      walk(root, [&](const Expr& expression) {
        if (expression.pattern) consider(*expression.pattern);
      });
    });
  });
  REQUIRE(problem.part != nullptr);
  return problem;
}

bool is_dead(const std::string& text) {
  const Posed posed(text);
  return smt::solve(life_of(posed, "?x :it ?z")).outcome == smt::Outcome::refuted;
}

}  // namespace

TEST_CASE("patterns that contradict themselves are refuted") {
  for (const char* text : Texts{
           "{ ?x :p ?y FILTER NOT EXISTS { ?x ?p ?o } }",
           "{ ?x :p ?y OPTIONAL { ?x :p ?z } FILTER(!BOUND(?z)) }",
           "{ ?x :p ?y MINUS { ?x :p ?z } }",
           "{ ?x :p ?y FILTER(?y > 5) FILTER NOT EXISTS { ?x :p ?z FILTER(?z > 5) } }",
           "{ VALUES ?x { :a :b } ?x :p ?y MINUS { VALUES ?x { :a :b :c } } }",
           "{ VALUES (?x ?y) { (1 2) (3 4) } FILTER(?x > ?y) }",
           "{ ?x ?p ?y BIND(STR(?p) AS ?s) ?s :q ?z }",
           "{ ?x :p ?y FILTER NOT EXISTS { ?x :p+ ?y } }",
           "{ ?x :p ?m . ?m :p* ?y FILTER NOT EXISTS { ?x :p+ ?y } }",
           "{ ?x :p+ ?y FILTER NOT EXISTS { ?x :p ?m } }",
           "{ ?x :p|:q ?y MINUS { ?x :p ?y } MINUS { ?y ^:q ?x } }",
           "{ ?x :p ?y FILTER NOT EXISTS { ?x :q* ?x } }",
           "{ ?x :p ?y FILTER NOT EXISTS { ?x !:q ?y } }",
           "{ GRAPH :g { ?x :p ?y } FILTER NOT EXISTS { GRAPH ?g { ?x :p ?y } } }",
           ("{ ?x a :C FILTER NOT EXISTS { ?a a :C FILTER NOT EXISTS { ?a :q ?b } } MINUS { ?x :q "
            "?c } }"),
           "SELECT ?s { ?s :p ?o } GROUP BY ?s HAVING(COUNT(*) < 1)",
           "SELECT (COUNT(*) AS ?n) { ?s :p ?o FILTER(?o > 2 && ?o < 1) } HAVING(COUNT(*) > 0)",
           "{ { SELECT ?s { ?s :p ?o } LIMIT 5 } MINUS { ?s :p ?v } }",
           "SELECT ?s { ?s :p ?o } GROUP BY ?s HAVING(COUNT(?typo) > 0)",
           "SELECT ?s { ?s :p ?o } GROUP BY ?s ?o HAVING(COUNT(*) > 1)",
           "{ ?s :p ?o } LIMIT 0",
           "CONSTRUCT { ?y :q ?x } { ?x :p ?y FILTER(?y > 1) }",
           "DESCRIBE ?x { ?x :p ?y FILTER NOT EXISTS { ?x ?p ?o } }",
       }) {
    check_refuted(text, Goal::row);
  }
  check_refuted("{ { :a :p :b } UNION { ?x :p ?y FILTER(?x != ?x) } }", Goal::binding_row);
}

TEST_CASE("no proof rests on what engines decide or on data being finite") {
  for (const char* text : Texts{
           ("{ ?x :lt ?y FILTER NOT EXISTS { ?a :lt ?a } "
            "FILTER NOT EXISTS { ?a :lt ?b . ?b :lt ?c FILTER NOT EXISTS { ?a :lt ?c } } "
            "FILTER NOT EXISTS { ?a :lt ?b FILTER NOT EXISTS { ?b :lt ?c } } }"),
           "{ ?x <bif:contains> 'a' FILTER(isLiteral(?x)) }",
           "{ ?x <bif:contains> 'a' FILTER NOT EXISTS { ?x <bif:contains> 'a' } }",
           "{ SERVICE SILENT :e { ?x :p ?y } FILTER(!BOUND(?x)) }",
           "{ ?x :p ?y FILTER NOT EXISTS { SELECT ?x { ?x :p ?z } LIMIT 1 } }",
           "{ ?x :p ?y FILTER EXISTS { ?x :p ?y MINUS { ?x :p ?y } } }",
           "{ ?x :p ?y FILTER EXISTS { BIND(1 AS ?x) } }",
           "{ ?x :p ?y MINUS { SELECT ?x { ?x :p ?z } LIMIT 1 } }",
           "{ VALUES ?x { :a } ?x :p* ?y FILTER NOT EXISTS { ?s ?p ?o } }",
           "SELECT ?s { ?s :p ?o FILTER(?o > 5) } GROUP BY ?s HAVING(MIN(?o) <= 5)",
           "SELECT ?x ?xLabel { ?x :p ?y SERVICE wikibase:label {} FILTER(!BOUND(?xLabel)) }",
       }) {
    check_open(text, Goal::row);
  }
}

TEST_CASE("data is found under negation") {
  for (const char* text : Texts{
           "{ ?x :p ?y FILTER NOT EXISTS { ?a :p ?b FILTER NOT EXISTS { ?b :q ?c } } }",
           "{ ?x :p ?y FILTER NOT EXISTS { ?a :p ?b FILTER NOT EXISTS { ?b :p ?c } } }",
           ("{ ?x :p ?y FILTER NOT EXISTS { ?a :p ?a } "
            "FILTER NOT EXISTS { ?a :p ?b FILTER NOT EXISTS { ?b :p ?c } } }"),
           "{ ?x :p+ ?y FILTER NOT EXISTS { ?x :p ?y } }",
           "{ ?x :p+ ?y FILTER NOT EXISTS { ?x :p ?y } FILTER NOT EXISTS { ?x :p/:p ?y } }",
           "{ ?x :p ?y FILTER(?y = 1) FILTER NOT EXISTS { ?x :p 1 } }",
           "{ ?x :p ?y ; :p ?z FILTER(?y < ?z) FILTER NOT EXISTS { ?x :p ?w FILTER(?w > 3) } }",
           "{ GRAPH ?g {} FILTER NOT EXISTS { ?s ?p ?o } }",
           "{ ?x :p ?y BIND(IRI(CONCAT('http://example.org/', STR(?y))) AS ?z) ?z :q ?y }",
           "SELECT ?s { ?s :p ?o } GROUP BY ?s HAVING(SUM(?o) > 10 && MAX(?o) < 12)",
           "SELECT ?x ?xLabel { ?x :p ?y SERVICE wikibase:label {} FILTER(?xLabel = 'Ann'@en) }",
           "CONSTRUCT { ?b :q ?x } { ?x :p ?y BIND(BNODE() AS ?b) }",
           "SELECT ?s { ?s :p ?o } GROUP BY ?s HAVING(YEAR(MAX(?o)) - YEAR(MIN(?o)) > 500)",
           "DESCRIBE ?y { ?x :p ?y }",
       }) {
    check_found(text, Goal::row);
  }
}

TEST_CASE("negation that cannot matter loses no row") {
  for (const char* text : Texts{
           "{ ?x :p ?y OPTIONAL { ?x :p ?z } }",
           "{ ?x :p ?y OPTIONAL { ?x :p+ ?z } OPTIONAL { ?w :p ?y } BIND(RAND() AS ?r) }",
           ("{ { ?x :p ?y FILTER EXISTS { ?y :q ?z } } UNION { ?x :p ?y FILTER NOT EXISTS { ?y :q "
            "?z } } }"),
           "{ { ?x :p ?y } UNION { ?x :p ?y ; :r ?y MINUS { ?x :q ?z } } }",
           "SELECT ?x { ?x :p ?y OPTIONAL { ?x :q ?z } FILTER(!BOUND(?z) || ?z != ?x || ?z = ?x) }",
           "SELECT ?x { ?x :p ?y OPTIONAL { ?x :q ?n } OPTIONAL { ?x :r ?n } }",
           "{ ?x :p ?y FILTER(?y > 5) FILTER NOT EXISTS { ?x :q ?z FILTER(?y < 3) } }",
           "{ { SELECT ?x { ?x :p ?y OPTIONAL { ?x :p ?z } } LIMIT 3 } }",
           "SELECT ?x { ?x :p ?y } GROUP BY ?x HAVING(COUNT(?y) > 2)",
           "CONSTRUCT { ?x :r [] , ?z } { ?x :p ?y OPTIONAL { ?x :q ?z } }",
           "SELECT ?x (COUNT(?x) AS ?n) { ?x a :C } GROUP BY ?x",
           "DESCRIBE ?x ?z { ?x :p ?y OPTIONAL { ?x :q ?z } }",
           "SELECT ?x ?xLabel { ?x :p ?y OPTIONAL { ?x :q ?z } SERVICE wikibase:label {} }",
       }) {
    check_refuted(text, Goal::lost_row);
  }
}

TEST_CASE("a pair of datasets that loses a row is found") {
  check_found("{ ?x :p ?y OPTIONAL { ?y :q ?z } }", Goal::lost_row);
  check_refuted("{ ?x :p ?y OPTIONAL { ?y :q ?z OPTIONAL { ?z :r ?w } } }", Goal::weakly_lost_row);
  for (const char* text : Texts{
           "{ ?x :p ?y OPTIONAL { ?x :first ?n } OPTIONAL { ?x :second ?n } }",
           "{ ?x :a :b OPTIONAL { ?y :c :d OPTIONAL { ?x :e ?z } } }",
           "{ ?x a :C FILTER NOT EXISTS { ?x :p ?y FILTER NOT EXISTS { ?y :q ?z } } }",
           "{ ?x :p ?y MINUS { ?x :q ?z FILTER(REGEX(?z, '^a+b$') && LANG(?z) = 'fr') } }",
           "{ ?x :p ?y FILTER NOT EXISTS { ?x :p ?z FILTER(?z > ?y) } }",
           "{ ?x :p ?y BIND(EXISTS { ?y :q ?z } AS ?e) }",
           "ASK { FILTER NOT EXISTS { :a :p ?o } }",
           "SELECT (COUNT(*) AS ?n) { ?s :p ?o }",
           "SELECT ?s { ?s :p ?o } GROUP BY ?s HAVING(COUNT(DISTINCT ?o) = 1)",
           "SELECT ?s { ?s :p ?o BIND(IF(?o = :a, 0, 1) AS ?c) } GROUP BY ?s HAVING(SUM(?c) = 0)",
       }) {
    check_found(text, Goal::weakly_lost_row);
  }
  // Its models may differ only in the spelling of the mean, so this loss is left to the search.
  check_open("SELECT ?s (ROUND(AVG(YEAR(?o))) AS ?year) { ?s :p ?o } GROUP BY ?s", Goal::lost_row);
  check_open("{ ?s :p ?o } ORDER BY ?o LIMIT 3", Goal::lost_row);
  check_open("{ { SELECT * { ?s :p ?o } OFFSET 3 } }", Goal::lost_row);
  check_open("SELECT ?x { ?x :p ?y } GROUP BY ?x HAVING(COUNT(?y) < 2)", Goal::lost_row);
}

TEST_CASE("a part is dead where its surroundings leave it no match") {
  for (const char* text : Texts{
           "{ ?x :p ?y FILTER(?y > 5) OPTIONAL { ?x :it ?z FILTER(?y < 3) } }",
           "{ { ?x :it ?z FILTER(?z = 1) } UNION { ?x :q ?z } FILTER(?z > 2) }",
           "{ VALUES ?x { :a } ?x :p ?y MINUS { ?x :it ?z FILTER(?x = :b) } }",
           "{ ?x :p ?y FILTER(?y = 1) FILTER NOT EXISTS { ?x :it ?z FILTER(?y = 2) } }",
           "{ ?x :p ?y OPTIONAL { ?x :it ?z } FILTER NOT EXISTS { ?x :it ?w } }",
           ("SELECT (COUNT(*) AS ?n) { ?x :p ?z FILTER(?z = 1) OPTIONAL { ?x :it ?z FILTER(?z = 2) "
            "} }"),
       }) {
    CHECK_MESSAGE(is_dead(text), std::string(text));
  }
  for (const char* text : Texts{
           "{ ?x :p ?y OPTIONAL { ?x :it ?z } FILTER(!BOUND(?z)) }",
           "{ ?x :p ?y OPTIONAL { { ?x :it ?z } UNION { ?x :q ?z } } FILTER(!BOUND(?z)) }",
           "{ ?x :p ?y FILTER NOT EXISTS { ?x :q ?w MINUS { ?x :it ?z } } }",
           "{ ?x :p ?y MINUS { ?x :it ?z } }",
           ("{ { SELECT * { { ?x :it ?z FILTER(?z = 1) } UNION { ?x :q ?z } } LIMIT 1 } FILTER(?z "
            "= "
            "2) }"),
       }) {
    CHECK_FALSE_MESSAGE(is_dead(text), std::string(text));
  }
}

TEST_CASE("a core holds the parts that clash and no others") {
  using Parts = std::vector<std::string>;
  const auto core_of = [](const char* text) {
    const Posed posed(text);
    return posed.core(posed.problem(Goal::row));
  };
  CHECK(core_of("{ ?x :p ?y . ?x :q ?z FILTER(?y > 5 && ?z = 1 && ?y < 3) }") ==
        Parts{"?y > 5", "?y < 3"});
  CHECK(core_of("{ ?a :q ?b . ?x :p ?y . MINUS { ?x :p ?z } }") ==
        Parts{"?x :p ?y", "MINUS { ?x :p ?z }"});
  CHECK(core_of("{ VALUES ?x { 1 2 } ?a :p ?b BIND(?x + 1 AS ?y) FILTER(?y > 7) }") ==
        Parts{"VALUES ?x { 1 2 }", "?x + 1 AS ?y", "?y > 7"});
  const Posed posed("{ ?x :p ?y FILTER(?y > 5) OPTIONAL { ?x :it ?z FILTER(?y < 3) } }");
  CHECK(posed.core(life_of(posed, "?x :it ?z")) == Parts{"?y > 5", "?y < 3"});
  // With the first branch switched on, engines differ on the EXISTS, and no core can be had.
  const Posed disputed(
      "{ { 1 :p ?w } UNION { ?x :p ?y } FILTER EXISTS { ?x :it ?z BIND(1 AS ?w) FILTER(false) } }");
  smt::Problem problem = life_of(disputed, "?x :it ?z");
  problem.wants_core = true;
  CHECK(smt::solve(problem).outcome == smt::Outcome::refuted);
}

}  // namespace sparqlens::test
