#include <doctest/doctest.h>

#include "tests/rules/support.h"

namespace sparqlens::test {

const std::string labels = " SERVICE wikibase:label { bd:serviceParam wikibase:language 'en' } ";

TEST_CASE("unbound-variable names the cause") {
  // clang-format off
  check_firing("unbound-variable", {
    {"SELECT ?pagse { ?b :p ?pages }", "unbound-variable", "?pagse", "did you mean ?pages?"},
    {"SELECT ?Name { ?b :p ?name }", "unbound-variable", "?Name", "did you mean ?name?"},
    {"SELECT ?z { ?b :p ?y } ORDER BY ?z", "unbound-variable", "?z", "bind it or remove it"},
    {"SELECT ?b { ?b :p ?n { FILTER(?n > 1) } }", "unbound-variable unsatisfiable-query", "?n", "outside these braces"},
    {"SELECT ?d { BIND(?n * 2 AS ?d) ?b :p ?n }", "unbound-variable", "?n", "only later"},
    {"SELECT (?b + 1 AS ?a) (?n AS ?b) { ?s :p ?n }", "unbound-variable", "?b", "only later"},
    {"SELECT * { ?b :p ?t OPTIONAL { ?b :q ?e FILTER(?n > 1) } ?b :r ?n }", "dead-pattern unbound-variable", "?n", "move the OPTIONAL"},
    {"SELECT ?n { { SELECT ?b { ?b :p ?n } } }", "unbound-variable", "?n", "does not select it"},
    {"SELECT * { ?b :p ?n { SELECT ?b (?n AS ?m) { ?b :q ?o } } }", "unbound-variable", "?n", "outside this subquery"},
    {"SELECT ?e { ?b :p ?n MINUS { ?b :q ?e } }", "unbound-variable", "?e", "inside MINUS"},
    {"SELECT ?e { ?b :p ?n FILTER EXISTS { ?b :q ?e } }", "unbound-variable", "?e", "inside EXISTS"},
    {"SELECT * { { ?b :p ?n } UNION { ?b :q ?m BIND(?n AS ?k) } }", "unbound-variable", "?n", "another UNION branch"},
    {"SELECT * { GRAPH ?g { ?s :p ?o BIND(?g AS ?h) } }", "unbound-variable", "?g", "outside these braces"},
    {"CONSTRUCT { ?b :p ?titel . ?b a :C } { ?b :q ?title }", "unbound-variable", "?titel", "did you mean ?title?"},
    {"DELETE { ?b :p ?old } INSERT { ?b a :C } WHERE { ?b :q ?new }", "unbound-variable", "?old", "never bound"},
    {"SELECT ?autor (COUNT(*) AS ?n) { ?b :p ?author } GROUP BY ?autor", "unbound-variable", "?autor", "did you mean ?author?"},
    {"SELECT (IF(?n > 1, ?titel, '') AS ?t) { ?b :p ?n, ?title }", "unbound-variable", "?titel", "did you mean ?title?"},
    {"SELECT ?b (COUNT(*) AS ?c) { ?b :p ?n } GROUP BY ?b ?c", "unbound-variable", "?c", "only after grouping"},
    {"SELECT ?b { ?b :p ?n } GROUP BY ?b ORDER BY ?n", "unbound-variable", "?n", "MIN(?n)"},
    {"SELECT (COUNT(?c) AS ?c) { ?b :p ?n }", "unbound-variable", "?c", "never bound"},
    {"SELECT ?b (COUNT(*) AS ?c) { ?b :p ?n FILTER(?c > 1) } GROUP BY ?b", "unbound-variable unsatisfiable-query", "?c", "in HAVING"},
    {"SELECT * { ?b :p ?n BIND(?v AS ?w) { BIND(?k AS ?m) } VALUES ?k { 1 } VALUES ?v { 1 } }", "unbound-variable unbound-variable", "?v", "only later"},
    {"SELECT * { ?b :p ?n FILTER(?n = 1 || ?n = ?v) } VALUES ?v { 2 }", "unbound-variable", "?v", "move the VALUES"},
    {"SELECT ?bLabel ?t { ?b :p ?n BIND(STR(?bLabel) AS ?t)" + labels + "}", "unbound-variable", "?bLabel", "only later"},
    {"SELECT ?bWHERE { ?b :p ?n }", "unbound-variable", "?bWHERE", "a space is missing"},
    {"SELECT ?genre ?genreLabel { ?b :p ?n" + labels + "}", "unbound-variable", "?genre", "bind it or remove it"},
    {"SELECT ?bLabel { ?b :p ?n }", "unbound-variable", "?bLabel", "?b rdfs:label ?bLabel"},
    {"SELECT (SAMPLE(?bLabel) AS ?l) { ?b :p ?n" + labels + "}", "unbound-variable", "?bLabel", "inside the service"},
    {"SELECT ?b ?itemLabel { ?b :p ?n" + labels + "}", "unbound-variable", "?itemLabel", "?itemLabel stays empty, because ?item is never"},
    {"SELECT ?nLabel { { SELECT ?b { ?b :p ?n } }" + labels + "}", "unbound-variable", "?nLabel", "does not select it"},
    {"SELECT $wanted { ?b :p ?n }", "unbound-variable", "$wanted", "--prebound"},
  });
  // clang-format on
}

TEST_CASE("unbound-variable is quiet where the variable is in scope, or unbound on purpose") {
  check_quiet({
      "SELECT ?b { FILTER(?n > 1) ?b :p ?n }",
      "SELECT ?b { { ?b :p ?n } FILTER(?n > 1) }",
      "SELECT ?e { ?b :p ?n OPTIONAL { ?b :q ?e FILTER(?n > 1) } }",
      "SELECT ?b { ?b :p ?n FILTER EXISTS { ?b :q ?m FILTER(?m > ?n) } }",
      "SELECT ?b { ?b :p ?n FILTER NOT EXISTS { { ?b :q ?m FILTER(?m > ?n) } } }",
      "ASK { ?b :p ?n FILTER EXISTS { ?b :q ?m FILTER EXISTS { ?m :r ?k FILTER(?k = ?n) } } }",
      "SELECT ?n ?m { { ?b :p ?n } UNION { ?b :q ?m } }",
      "SELECT ?b ?e { ?b :p ?n OPTIONAL { ?b :q ?e } FILTER(!BOUND(?e)) }",
      "SELECT ?x { VALUES ?x { UNDEF } }",
      "SELECT ?g { GRAPH ?g { ?s :p ?o } }",
      "SELECT ?x { ?s :p ?o } VALUES ?x { 1 }",
      "SELECT (?n AS ?a) (?a + 1 AS ?c) { ?s :p ?n } ORDER BY ?c",
      "SELECT ?s { ?s :p ?n } ORDER BY ?n",
      "SELECT ?k (COUNT(?s) AS ?c) { ?s :p ?n } GROUP BY (STR(?n) AS ?k) ORDER BY ?c",
      "SELECT $s { ?s :p ?n }",
      "SELECT ?n { { SELECT * { ?b :p ?n } } }",
      "SELECT ?n { ?b :p [ :q ?n ] }",
      "SELECT ?v { ?b :p ?n BIND(IF(?n > 1, ?n, ?skip) AS ?v) }",
      "SELECT ?v { ?b :p ?n BIND(?undefined AS ?v) }",
      "SELECT ?b ?bLabel ?bAltLabel ?bDescription { ?b :p ?n" + labels + "} ORDER BY ?bLabel",
      "SELECT ?bLabel (COUNT(*) AS ?c) { ?b :p ?n" + labels + "} GROUP BY ?bLabel",
      "SELECT ?topicLabel { ?b :p ?topicLabel" + labels + "}",
      "SELECT (MIN(?l) AS ?m) { ?b :p ?n SERVICE wikibase:label { ?b rdfs:label ?l } }",
      "SELECT ?t { SERVICE wikibase:mwapi { ?t wikibase:apiOutput mwapi:title } }",
      "SELECT * { ?b :p ?n SERVICE :wd { SELECT ?b ?bLabel {" + labels + "} } }",
      "SELECT ?nLabel { ?b a :B OPTIONAL {" + labels + "} ?b :p ?n }",
      "DESCRIBE ?b { ?b :p ?n }",
      "CONSTRUCT { ?b :r [ :s ?n ] } { ?b :p ?n }",
  });
}

TEST_CASE("a pre-bound variable is bound in every group") {
  engine::Settings settings = mistake_settings();
  const char* query = "SELECT $this { ?s :p ?o { ?o :q ?v FILTER(?v = $this) } }";
  CHECK(rules_of(lint(query, settings)) == "unbound-variable unsatisfiable-query");
  settings.parse.prebound = {"this"};
  CHECK(rules_of(lint(query, settings)).empty());
}

TEST_CASE("a spelling is corrected only where that is certain") {
  CHECK(fixed("SELECT $pagse { ?b :p ?pages } ORDER BY ?pagse") ==
        "SELECT $pages { ?b :p ?pages } ORDER BY ?pages");
  CHECK(fixed("SELECT ?autor { ?b :p ?author } GROUP BY ?autor") ==
        "SELECT ?author { ?b :p ?author } GROUP BY ?author");
  for (const std::string query : {
           "SELECT ?pages ?pagse { ?b :p ?pages }",
           "SELECT ?item2 { ?b :p ?item1 }",
           "SELECT ?rate { ?b :p ?date }",
           "SELECT ?itemL { ?b :p ?item, ?items }",
           "SELECT ?x { ?b :p ?y }",
       }) {
    CHECK(fixed(query) == query);
  }
}

TEST_CASE("disjoint-minus") {
  // clang-format off
  check_firing("disjoint-minus", {
    {"SELECT * { ?b a :B MINUS { ?c a :C } }", "disjoint-minus", "MINUS { ?c a :C }", "FILTER NOT EXISTS"},
    {"SELECT * { MINUS { ?b a :C } ?b a :B }", "disjoint-minus", "MINUS { ?b a :C }", "binds ?b"},
    {"SELECT * { ?b a :B { MINUS { ?b a :C } } }", "disjoint-minus", "MINUS { ?b a :C }", "own braces"},
    {"SELECT * { ?b a :B MINUS { SELECT ?c { ?b :p ?c } } }", "disjoint-minus", "MINUS { SELECT ?c { ?b :p ?c } }", "shares no"},
  });
  // clang-format on
  check_quiet({
      "SELECT * { ?b a :B MINUS { ?b a :C } }",
      "SELECT * { ?b a :B OPTIONAL { ?b :p ?e } MINUS { ?e a :C } }",
      "SELECT * { ?b a :B MINUS { ?c a :C OPTIONAL { ?c :p ?b } } }",
      "SELECT * { VALUES ?b { :a } MINUS { ?b a :C } }",
      "SELECT * { ?b a :B MINUS { SELECT ?b { ?b :p ?c } } }",
      "SELECT * { ?b a :B MINUS { VALUES ?b { :a } } }",
  });
}

TEST_CASE("misplaced-optional") {
  // clang-format off
  check_firing("misplaced-optional", {
    {"SELECT * { OPTIONAL { ?b :e ?e } ?b a :B ; :p ?e }", "misplaced-optional", "?b", "comes first"},
    {"SELECT * { ?b a :B OPTIONAL { ?b :e ?e } VALUES ?e { :x } }", "misplaced-optional", "?e", "VALUES fills in ?e"},
    {"SELECT * { ?b a :B OPTIONAL { ?b :e ?e } ?e :name ?n }", "misplaced-optional", "?e", "into the OPTIONAL"},
    {"SELECT * { ?b a :B OPTIONAL { ?b :e ?e } OPTIONAL { ?b :f ?f } ?e :p+ ?n }", "misplaced-optional", "?e", "?e is free"},
  });
  // clang-format on
  check_quiet({
      "SELECT * { ?b a :B OPTIONAL { ?b :e ?e } ?b :p ?n }",
      "SELECT * { ?b a :B OPTIONAL { ?b :e ?e ; :f ?f . ?e :name ?n } }",
      "SELECT * { ?b a :B OPTIONAL { ?b :e ?e } OPTIONAL { ?b :f ?e } }",
      "SELECT * { ?b a :B OPTIONAL { ?b :e ?e } BIND(COALESCE(?e, :x) AS ?f) ?f :name ?n }",
      "SELECT * { { ?b a :B OPTIONAL { ?b :e ?e } FILTER(BOUND(?e)) } ?e :name ?n }",
      "SELECT * { ?b a :B FILTER EXISTS { OPTIONAL { ?b :e ?e } ?b :p ?n } }",
      "SELECT * { ?b a :B OPTIONAL { ?b :e ?e } ?e bif:contains 'x' }",
  });
}

TEST_CASE("alias-in-having") {
  const std::string head = "SELECT ?a (COUNT(?b) AS ?n) { ?b :p ?a } GROUP BY ?a ";
  check_firing("alias-in-having",
               {{head + "HAVING(?n > 1)", "alias-in-having", "?n", "`COUNT(?b)`"}});
  CHECK(fixed(head + "HAVING(?n > 1)") == head + "HAVING(COUNT(?b) > 1)");
  check_quiet({head + "HAVING(COUNT(?b) > 1)", head + "HAVING(?a != :x)", head + "ORDER BY ?n"});
}

TEST_CASE("cartesian-product") {
  // clang-format off
  check_firing("cartesian-product", {
    {"SELECT * { ?b :p ?auth . ?author :q ?n }", "cartesian-product", "?author :q ?n", "?author and ?auth be one"},
    {"SELECT * { ?b a :B OPTIONAL { ?c :q ?n } }", "cartesian-product", "?c :q ?n", "join them"},
    {"SELECT * { ?a :p ?x . ?b :q ?y FILTER(?x > 1 && ?y > 1) }", "cartesian-product", "?b :q ?y", "join them"},
    {"SELECT (COUNT(?a) AS ?n) (COUNT(?b) AS ?m) { ?a a :A . ?b a :B }", "cartesian-product", "?b a :B", "join them"},
  });
  // clang-format on
  check_quiet({
      "SELECT * { ?a :p ?x . ?b :q ?y FILTER(?x < ?y) }",
      "SELECT * { ?a :p ?x . ?b :q ?y BIND(?x - ?y AS ?d) }",
      "SELECT * { ?a a :A . ?b a :B FILTER NOT EXISTS { ?a :p ?b } }",
      "SELECT * { ?a a :A . ?b a :B OPTIONAL { ?a :p ?b } }",
      "SELECT * { ?a :p ?b OPTIONAL { ?a :q ?x . ?b :q ?y } }",
      "SELECT * { { ?a a :A } UNION { ?b a :B } }",
      "SELECT * { :x :p ?a ; :q ?b . ?a :r ?c . ?b :r ?d }",
      "SELECT * { VALUES ?v { 1 2 } ?a a :A }",
      "SELECT * { ?a a :A { SELECT (COUNT(*) AS ?n) { ?b a :B } } }",
      "SELECT * { ?a :p/:q ?b . ?b :r [ :s ?c ] }",
      "ASK { ?a a :A . ?b a :B }",
  });
}

}  // namespace sparqlens::test
