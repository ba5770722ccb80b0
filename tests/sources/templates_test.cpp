#include <doctest/doctest.h>

#include "tests/sources/support.h"

namespace sparqlens::test {
namespace {

using analysis::Answer;

std::string rules_in(const std::string& text, const engine::Settings& settings = recommended()) {
  std::string out = outcome("a.rq", text, settings);
  return out.substr(0, out.find('@'));
}

TEST_CASE("a hole may stand wherever a template puts one, and raises no alarm") {
  for (const std::string text : {
           "SELECT ?n { <urn:{{ id }}> :p ?n }",
           "PREFIX t: <urn:{{ q }}> SELECT ?n { t: :p ?n FILTER(t: = <urn:a>) }",
           "SELECT ?s { ?s :{{a}}/:q* {{ b }}:c ; ${p} ${o} , \"x\"@{{lang}} , ${d}^^xsd:date }",
           "SELECT ?o { ${s} ${p} ?o . ${more} }",
           "SELECT ?o { PERSON_URI :p ?o }",
           "ASK { ?s $p ?o BIND($p AS ?p) }",
           "INSERT DATA { GRAPH $g { :a :p ?_value } }",
           "SELECT ?s { ?s :p ?n FILTER(?n > %s && ?n < %s) } LIMIT %d OFFSET %(from)d",
           "SELECT ?s {{ ?s :p <{item}> }} LIMIT {n}",
           "SELECT ?s { ?s :p ?n FILTER(REGEX(?n, <PATTERN>) && ?n IN (${list})) FILTER ${test} }",
           "SELECT ?s { ?s :p ?n FILTER(?n ${op} 3 ${and}) }",
           ("SELECT ?a ?b { VALUES (?a ?b) { ${rows} } VALUES ?c { ${cells} } ?a ?c ?b FILTER(?a = "
            ":x) }"),
           "SELECT ${columns} (COUNT(*) AS ?n) { ?s :p ?o } GROUP BY ${columns} ORDER BY ${key}",
           "SELECT ?{{v}} { ?s :p ?{{v}} OPTIONAL { ?s :q {{v}}Label } }",
           "SELECT ?s ?late { ?s :p ?o } ${values}",
           "SELECT ?x { { SELECT * { ${inner} } } }",
           "SELECT ?s { { ?s :p 1 FILTER(false) } ${joiner} { ?s :p 2 } }",
           "SELECT ?a ?b { ?a :p 1 . ?b :p 2 ${link} }",
           "CONSTRUCT { ?s :p ?o . ${triples} . } WHERE { ?s :p ?o }",
           "INSERT DATA { GRAPH <${g}> { ${triples} } }",
           "{{> prefixes}} SELECT ?s { ?s a ex:Cup {{#n}} ; ex:name ?n {{/n}} } {{! all }}",
           ("SELECT ?s { ?s :p ?n {% if a %} FILTER(?n = 1) {% endif %} "
            "{% if b %} FILTER(?n = 2) {% endif %} }"),
           "SELECT ?x { {% if a %} ?s :p ?y {% else %} ?s :p ?x {% endif %} }",
           ("ASK { {% for a in b %} { ?s :p :{{a}} } {% if not loop.last %} UNION {% endif %} "
            "{% endfor %} }"),
           "ASK { ?s :p ?o {{ if .A }} FILTER(?o = {{ .A }}) {{ end }} }",
           "{% if a %} ASK { ?s :p 1 } {% else %} SELECT * { ?s :p 2 } {% endif %}",
       }) {
    INFO(text);
    CHECK(outcome("a.rq", text) == "read");
  }
}

TEST_CASE("a mistake that no filling mends is reported") {
  const std::string never = "read unsatisfiable-query";
  CHECK(rules_in("ASK { ?s :p ?o FILTER(?o = <urn:{{a}}> && ?o != <urn:{{a}}>) }") == never);
  CHECK(rules_in("ASK { ?s :p ?o FILTER(?s = \"{{a}}\") }") == never);
  CHECK(rules_in("ASK { ?s :p ?o ${more} FILTER(?o > 5 && ?o < 3) }") == never);
  CHECK(outcome("a.rq", "SELECT ?nmae { { SELECT ?name { ?s :name ?name ${more} } } }") ==
        "read unbound-variable@?nmae");
  CHECK(outcome("a.rq", "ASK { ?s :name ?name {% if a %} {% else %} FILTER(?nmae) {% endif %} }") ==
        "read unbound-variable@?nmae");
  CHECK(outcome("a.rq", "ASK { ex:{{a}} :p ?o }") == "unread undeclared-prefix@ex:{{a}}");
}

TEST_CASE("a hole out of reach is not taken for the binder of a misspelt name") {
  const std::string before = "ASK { { SELECT ?", after = " { ?s :p ?title } } ${more} }";
  CHECK(fixed("a.rq", before + "tilte" + after) == before + "title" + after);
}

TEST_CASE("a template that cannot be read is only noted") {
  CHECK(outcome("a.rq", "SELECT ?s { ?s :p {{ a }} ") == "unread");
  CHECK(outcome("a.rq", "{% macro m() %} ?s :p ?o {% endmacro %}") == "unread");
}

TEST_CASE("valid SPARQL is no template") {
  engine::Settings settings = recommended();
  settings.parse.dialect = Dialect::automatic;
  for (const std::string text :
       {"ASK {{ ?s ?p ?o }}", "ASK {{:a :b :c} UNION {:a :b :d}}", "ASK {{ SELECT * {} }}",
        "ASK {{xsd:a :b :c}}", "ASK { {} {#x\n} }", "ASK { <urn:a%20d%d0> :p :a%2f }",
        R"(ASK { ?s ?p ?o FILTER REGEX(?o, "^\\p{L}{2}$x", "%d.%m") })",
        "SELECT * WITH { SELECT * {} } AS %s WHERE { INCLUDE %s }"}) {
    INFO(text);
    const engine::Document document("a.rq", text, settings);
    REQUIRE(document.queries().size() == 1);
    CHECK(document.queries().front().content.text() == text);
  }
}

TEST_CASE("parameters are known by their conventions") {
  for (const std::string text : {
           "#+ summary: a\nSELECT ?s { ?s :p ?n FILTER(?n > ?_least_integer) }",
           "SELECT ?s { ?s :p ?n FILTER(!BOUND($size) || ?n = $size) }",
           "SELECT ?s { VALUES ?s { $wanted } ?s :p ?n } LIMIT $most",
           "CONSTRUCT { ?s :p ?Name } WHERE { BIND(IRI(?Id) AS ?s) BIND(STR(?ID) AS ?id) }",
           "SELECT ?Name FROM <file:a.csv#header=present> { FILTER(!BOUND(?Id)) }",
       }) {
    INFO(text);
    CHECK(outcome("a.rq", text) == "read");
  }
  CHECK(outcome("a.py",
                "'ASK { ?s :p ?n BIND(IF(?n, 1, ?none) AS ?x) FILTER(!BOUND(?x) && ?n = ?w) }'") ==
        "read");
  const std::string unguarded = "ASK { ?s :p ?n FILTER(?n = $wanted) }";
  CHECK(rules_in(unguarded) == "read");
  engine::Settings settings = recommended();
  settings.lint.preset = rules::Preset::none;
  CHECK(rules_in(unguarded, settings).starts_with("read un"));
  settings.parse.prebound = {"arg_*"};
  CHECK(rules_in("ASK { VALUES ?s { ?arg_s } ?s :p ?n FILTER(?n = ?arg_n) }", settings) == "read");
}

/// Each proof about the template, held against the witnesses of one filling.
void check_against(const engine::Classification& general, const std::string& text) {
  INFO(text);
  const engine::Examination filled = engine::examine(text, recommended());
  REQUIRE(filled.status == engine::Status::ok);
  for (const engine::Property& property : engine::every_property) {
    const analysis::Verdict& claim = general.*property.verdict;
    const analysis::Verdict& truth = filled.classification.value().*property.verdict;
    if (claim.is_known() && !claim.is_witnessed() && truth.is_known())
      CHECK(claim.answer() == truth.answer());
  }
  for (const analysis::Semantics semantics : analysis::every_semantics) {
    CHECK(filled.classification.value().under(semantics).best <= general.under(semantics).worst);
  }
}

TEST_CASE("a proof about a template holds for each filling") {
  struct Case {
    std::string text;
    std::vector<std::string> fillings;
  };
  const std::vector<std::string> terms = {":a", ":b", "1"};
  const std::vector<std::string> patterns = {"", "?s :q ?x", "FILTER NOT EXISTS { ?s :q 1 }",
                                             "OPTIONAL { ?s :q ?x }", "FILTER(false)"};
  const Case cases[] = {
      {"ASK { ?s :p ?o FILTER(?o = ~ && ?o = :a) }", terms},
      {"ASK { ?s :p ~ FILTER NOT EXISTS { ?s :p ?o FILTER(?o != :a) } }", terms},
      {"SELECT * { ?s :p ?o OPTIONAL { ?s :q ?x FILTER(~ = :a) } }", terms},
      {"SELECT * { VALUES ?o { ~ } ?s :p ?o FILTER(isLiteral(?o)) }", terms},
      {"ASK { ?s :p ?a, ?b FILTER(?a IN (~) && ?b IN (~) && ?a != ?b) }", {":a", ":a, :b"}},
      {"SELECT ?o { VALUES ?o { ~ } } GROUP BY ?o HAVING(COUNT(*) > 1)", {":a", ":a :a"}},
      {"SELECT DISTINCT ?s { ?s :p ?o FILTER(?s = :a) :a :p ?o } LIMIT ~", {"1", "2"}},
      {"SELECT DISTINCT ?s { ?s :p ?o } LIMIT ~", {"1", "2"}},
      {"ASK { { SELECT (COUNT(*) AS ?n) { SELECT * { ?s :p ?o } LIMIT ~ } } FILTER(?n > 1) }",
       {"1", "2"}},
      {"SELECT * { ?s :p ?o . ~ }", patterns},
      {"SELECT ?x { ?s :p ?o . ~ FILTER(BOUND(?x)) }", patterns},
      {"ASK { ?s :p ?o FILTER NOT EXISTS { ?s :p ?o . ~ } }", patterns},
      {"SELECT * { ~ }", patterns},
  };
  for (const auto& [text, fillings] : cases) {
    const auto filled_with = [&text = text](std::string_view filling) {
      std::string out;
      for (const char c : text) out += c == '~' ? filling : std::string_view(&c, 1);
      return out;
    };
    const std::string source = filled_with("${hole}");
    INFO(source);
    const engine::Document document("a.rq", source, recommended());
    const engine::Examination& general = document.queries().front().examination;
    REQUIRE(general.status == engine::Status::ok);
    CHECK(general.classification.value().assumptions.back() == "template");
    for (const std::string& filling : fillings)
      check_against(general.classification.value(), filled_with(filling));
  }
}

TEST_CASE("holes for terms leave a query decided") {
  const std::string text =
      "SELECT ?s { ?s :in <urn:{{a}}> ; :size ?n ; :day ?d "
      "FILTER(?n > ${least} && ?n < ${most} && ?d > \"${since}\"^^xsd:date) }";
  const engine::Document document("a.rq", text, recommended());
  const engine::Classification& found =
      document.queries().front().examination.classification.value();
  CHECK(found.satisfiable.answer() == Answer::yes);
  CHECK(found.monotonic.answer() == Answer::yes);
}

TEST_CASE("under a preset, a column that resembles no other name is only a note") {
  const std::string column = "SELECT ?s ?author { ?s :pages ?pages } ORDER BY ?author";
  CHECK(outcome("a.rq", column) == "read");
  engine::Settings released = recommended();
  released.lint.preset = rules::Preset::none;
  CHECK(outcome("a.rq", column, released) == "read unbound-variable@?author");
  CHECK(outcome("a.rq", "SELECT ?pages ?pagse { ?s :p ?pages }") == "read unbound-variable@?pagse");
  CHECK(outcome("a.rq", "SELECT ?slabel { ?s :p ?o }") == "read unbound-variable@?slabel");
  CHECK(outcome("a.rq", "SELECT ?sLabel { ?s :p ?o }") == "read unbound-variable@?sLabel");
}

}  // namespace
}  // namespace sparqlens::test
