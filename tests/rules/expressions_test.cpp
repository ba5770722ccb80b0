#include <doctest/doctest.h>

#include "tests/rules/support.h"

namespace sparqlens::test {

TEST_CASE("failing-expression points at the innermost failure") {
  // clang-format off
  check_firing("failing-expression", {
    {"SELECT * { ?b a :B FILTER(CONTAINS(LCASE(?b), 'x')) }", "failing-expression unsatisfiable-query", "LCASE(?b)", "`STR(?b)`"},
    {"SELECT ?id { VALUES ?n { 1 } BIND(IRI(CONCAT('urn:', ?n)) AS ?id) }", "failing-expression", "CONCAT('urn:', ?n)", "`STR(?n)`"},
    {"SELECT (LANG(?b) AS ?l) { ?b a :B }", "failing-expression", "LANG(?b)", "a literal"},
    {"SELECT (STR(?n) * 2 AS ?m) { ?b :p ?n }", "failing-expression", "STR(?n) * 2", "cast the text"},
    {"SELECT (YEAR(?n) > '2000' AS ?m) { ?b :p ?n }", "failing-expression", "YEAR(?n) > '2000'", "one kind"},
    {"SELECT * { ?b :p ?o FILTER(?o = :x || :y) }", "failing-expression", ":y", "neither true nor false"},
    {"SELECT (IF(?b, 1, 0) AS ?m) { ?b a :B }", "failing-expression", "?b", "BOUND(?b)"},
    {"SELECT (REGEX(?o, '*a', 'i') AS ?m) { ?b :p ?o }", "failing-expression", "'*a'", "quantifier"},
    {"SELECT (REPLACE(?o, 'a (b', '') AS ?m) { ?b :p ?o }", "failing-expression", "'a (b'", "not closed"},
    {"SELECT (CONTAINS(STR(?o), 'a'@en) AS ?m) { ?b :p ?o }", "failing-expression", "CONTAINS(STR(?o), 'a'@en)", "drop the tag"},
    {"SELECT (SUM(?b) AS ?m) { ?b a :B }", "failing-expression", "SUM(?b)", "COUNT"},
  });
  // clang-format on
  CHECK(fixed("SELECT (CONCAT(?s, ' ', ?p) AS ?t) { ?s ?p 1 }") ==
        "SELECT (CONCAT(STR(?s), ' ', STR(?p)) AS ?t) { ?s ?p 1 }");
}

TEST_CASE("failing-expression is quiet on what may work, is guarded or is meant") {
  check_quiet({
      "SELECT * { ?b :p ?o FILTER(REGEX(?o, 'x')) }",
      "SELECT * { ?b a :B FILTER(REGEX(STR(?b), 'x')) }",
      R"(SELECT * { ?b :p ?o FILTER(REGEX(?o, '[(]\\((a|b)*') || REGEX(?o, '*(', 'q')) })",
      "SELECT * { ?b :p ?o FILTER(CONTAINS(LCASE(?o), 'a'@en)) }",
      "SELECT * { ?b a :B FILTER(:f(?b) > 1) }",
      "SELECT * { ?b a :B FILTER(STRLEN(:f(?b)) > 1) }",
      "SELECT * { ?b :p ?o FILTER(?o > '1 m'^^:length) }",
      "SELECT (STRLEN('a'^^:code) AS ?n) {}",
      "SELECT * { ?t bif:contains 'x' FILTER(LANG(?t) = 'en') }",
      "SELECT * { ?s :p ?o BIND(IF(isLiteral(?s), LANG(?s), '') AS ?l) }",
      "SELECT * { ?s :p ?o BIND(IF(?o > 1, ?o, 1/0) AS ?l) }",
      "SELECT * { ?s :p ?o BIND(IF(?o > 1, ?o, -'') AS ?l) }",
      "SELECT * { ?s :p ?o BIND(!isLiteral(?s) || LANG(?s) = 'en' AS ?l) }",
      "SELECT * { ?s :p ?o BIND(COALESCE() AS ?l) }",
      "SELECT * { ?s :p ?d BIND(NOW() - ?d AS ?age) }",
      "SELECT * { { ?s :p ?o } UNION { ?o :q ?s } BIND(LANG(?o) AS ?l) }",
      "SELECT (GROUP_CONCAT(?b) AS ?all) { ?b a :B }",
  });
}

TEST_CASE("ill-typed-literal") {
  // clang-format off
  check_firing("ill-typed-literal", {
    {"ASK { ?b :p '2031-05-06'^^xsd:dateTime }", "ill-typed-literal", "'2031-05-06'^^xsd:dateTime", "\"2031-05-06T00:00:00Z\""},
    {"ASK { ?b :p '2031-02-30'^^xsd:date }", "ill-typed-literal", "'2031-02-30'^^xsd:date", "a day that exists"},
    {"ASK { ?b :p+ 'True'^^xsd:boolean }", "ill-typed-literal", "'True'^^xsd:boolean", "\"true\""},
    {"SELECT ('300'^^xsd:byte + 1 AS ?n) {}", "ill-typed-literal", "'300'^^xsd:byte", "range"},
    {"ASK { VALUES ?n { '1.5' '2'^^xsd:int '1.5'^^xsd:int } }", "ill-typed-literal", "'1.5'^^xsd:int", "whole number"},
  });
  // clang-format on
  check_quiet({
      "ASK { ?b :p '2031-05-06T10:00:00+02:00'^^xsd:dateTime }",
      "ASK { ?b :p '-0044-03-15'^^xsd:date }",
      "ASK { ?b :p '+01'^^xsd:integer, 'INF'^^xsd:double, '1'^^xsd:boolean }",
      "ASK { ?b :p '-100000000000-01-01'^^xsd:date }",
      "ASK { ?b :p 'anything'^^:code }",
      "ASK { ?b :p 'P1Y'^^xsd:duration }",
      "DELETE { ?b :p 'x'^^xsd:int } WHERE { ?b a :B }",
  });
}

TEST_CASE("a date that Wikidata's service repairs is a note") {
  const auto findings = lint("ASK { ?p wdt:P569 ?d FILTER(?d > '1815-00-00'^^xsd:dateTime) }");
  REQUIRE(rules_of(findings) == "ill-typed-literal");
  CHECK(findings[0].severity == rules::Severity::note);
  CHECK(findings[0].message.ends_with("reads it as \"1815-01-01T00:00:00Z\""));
  check_quiet({"ASK { wd:Q1 rdfs:label ?l FILTER(LANG(?l) = '[AUTO_LANGUAGE]') }"});
}

TEST_CASE("redundant-filter") {
  // clang-format off
  check_firing("redundant-filter", {
    {"SELECT * { ?s :p ?o FILTER(BOUND(?o)) }", "redundant-filter", "BOUND(?o)", "`?o` is always bound"},
    {"SELECT * { ?s :p ?o FILTER(!isLiteral(?s)) }", "redundant-filter", "!isLiteral(?s)", "an IRI or a blank node"},
    {"SELECT * { ?s :p ?o FILTER(?o != :a || ?o != :b) }", "redundant-filter", "?o != :a || ?o != :b", "NOT IN"},
    {"SELECT * { ?s :p ?o FILTER(?o = 'a' || 'b') }", "redundant-filter", "?o = 'a' || 'b'", "on its own is true"},
  });
  // clang-format on
  check_quiet({
      "SELECT * { ?s :p ?o FILTER(isIRI(?s)) }",
      "SELECT * { ?s a :B OPTIONAL { ?s :p ?o } FILTER(BOUND(?o)) }",
      "SELECT * { ?s :p ?o FILTER(?o = ?o) }",
      "SELECT * { ?s :p ?o FILTER(?o != :a || ?s != :b) }",
      "SELECT * { ?s :p ?o FILTER(?o != 1 || ?o != 1.0) }",
      "SELECT * { ?s :p ?o FILTER(?o = 1 || 0 || '') }",
      "SELECT * { ?s a :B OPTIONAL { ?s :p ?o } FILTER(?o != :a || ?o != :b) }",
      "SELECT * { ?s bif:contains 'x' FILTER(BOUND(?s)) }",
  });
}

TEST_CASE("dead-pattern and unsatisfiable-query") {
  // clang-format off
  check_firing("dead-pattern", {
    {"SELECT * { { ?s :p ?o } UNION { 'a' :p ?o } }", "dead-pattern", "{ 'a' :p ?o }", "UNION branch"},
    {"SELECT ?z { ?s :p ?o OPTIONAL { 'a' :p ?z } }", "dead-pattern", "OPTIONAL { 'a' :p ?z }", "binds nothing"},
    {"SELECT * { ?s :p ?o MINUS { ?s ?o 1 FILTER(isBlank(?o)) } }", "dead-pattern", "MINUS { ?s ?o 1 FILTER(isBlank(?o)) }", "removes nothing"},
    {"SELECT * { ?s :p ?o FILTER NOT EXISTS { 'a' :p ?o } }", "dead-pattern", "NOT EXISTS { 'a' :p ?o }", "always true"},
    {"SELECT (COUNT(*) AS ?n) { ?s :p ?o FILTER(?s = 'urn:a') }", "dead-pattern", "{ ?s :p ?o FILTER(?s = 'urn:a') }", "angle brackets"},
  });
  check_firing("unsatisfiable-query", {
    {"SELECT * { ?s :p ?o FILTER(?o > 5) FILTER(?o < 3) } ORDER BY ?o", "unsatisfiable-query", "?o < 3", "all the marked parts"},
    {"SELECT * { ?s :p ?o FILTER(YEAR(?o) = '2020') }", "unsatisfiable-query", "YEAR(?o) = '2020'", "without quotes"},
    {"SELECT * { ?s :p ?o FILTER(LANG(?o) = 'en' && ?o = 'a') }", "unsatisfiable-query", "?o = 'a'", "`STR(?o)`"},
    {"SELECT * { ?s :p ?o FILTER(LANG(?o) = '@en') }", "unsatisfiable-query", "LANG(?o) = '@en'", "not a language tag"},
    {"DELETE { ?s :p ?o } WHERE { ?s :p ?o FILTER(isLiteral(?s)) }", "unsatisfiable-query", "isLiteral(?s)", "never change anything"},
  });
  // clang-format on
  check_quiet({
      "SELECT * { ?s :p ?o OPTIONAL { ?o :q ?z } FILTER(!BOUND(?z)) }",
      "SELECT * { 'a' ^:p ?s }",
      "SELECT * { 'a' bif:contains ?s }",
      "SELECT * { ?s :p ?o FILTER(:f(?o) = 1 && :f(?s) = 2) }",
      "SELECT * { ?s :p ?o FILTER(?o = 'a'^^:t && ?o = 'b'^^:t) }",
      "SELECT * { ?s :p ?o FILTER(?o > '2020-01-01'^^xsd:date && ?o < '2021'^^xsd:gYear) }",
      "SELECT * { { ?s :p ?o } UNION { } }",
      "INSERT DATA { :a :p :b }",
      "DELETE WHERE { ?s :p ?o }",
  });
}

TEST_CASE("a finding is not repeated as its consequences") {
  const auto found = [](const char* query) { return rules_of(lint(query)); };
  CHECK(found("SELECT ?b { ?s :p ?o BIND(LCASE(?s) AS ?a) BIND(STRLEN(?a) AS ?b) }") ==
        "failing-expression");
  CHECK(found("SELECT * { ?s :p ?o FILTER(!BOUND(?z)) }") == "unbound-variable");
  CHECK(found("SELECT ?z { { SELECT ?z { ?s :p ?o } } } ORDER BY ?z") == "unbound-variable");
  CHECK(found("SELECT * { ?s :p ?o OPTIONAL { 'a' :p ?z } FILTER(!BOUND(?z)) }") == "dead-pattern");
  engine::Settings settings = mistake_settings();
  settings.lint.select = {"redundant-filter"};
  CHECK(lint("SELECT * { ?s :p ?o FILTER(!BOUND(?z)) }", settings).empty());
}

}  // namespace sparqlens::test
