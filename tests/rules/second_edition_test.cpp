// The rules of the second edition, on mistakes and on the good queries that resemble them.

#include <doctest/doctest.h>

#include "analyzer/engine/document.h"
#include "rules/support/rule.h"
#include "rules/support/vocabularies/vocabulary.h"
#include "tests/rules/support.h"

namespace sparqlens::test {
namespace {

engine::Settings second_edition(Dialect dialect = Dialect::standard) {
  engine::Settings settings = recommended_settings();
  settings.parse.dialect = dialect;
  settings.parse.prefixes.insert(settings.parse.prefixes.end(),
                                 {{"rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"},
                                  {"rdfs", "http://www.w3.org/2000/01/rdf-schema#"},
                                  {"org", "http://www.w3.org/ns/org#"},
                                  {"foaf", "http://xmlns.com/foaf/0.1/"}});
  settings.lint.edition = rules::Edition::second;
  return settings;
}

/// The findings of one rule in a template, as Jinja writes it.
std::size_t count_in_template(std::string_view rule, const std::string& text,
                              Dialect dialect = Dialect::standard) {
  const engine::Document document("a.rq.j2", text, second_edition(dialect));
  REQUIRE(document.queries().size() == 1);
  const engine::Examination& found = document.queries().front().examination;
  REQUIRE(found.is_read());
  return std::ranges::count(found.diagnostics, rule, &rules::Diagnostic::rule);
}

}  // namespace

TEST_CASE("the first edition counts what the second would report") {
  engine::Settings settings = second_edition();
  settings.lint.edition = rules::Edition::first;
  const engine::Examination found = engine::examine("ASK { ?s rdfs:Class ?o }", settings);
  CHECK(found.diagnostics.empty());
  CHECK(found.later_findings == 1);
  for (const rules::Rule* rule : rules::all_rules()) {
    if (rule->edition != rules::Edition::first) CHECK((rule->needs_preset && !rule->is_cause));
  }
}

TEST_CASE("graph-mismatch: the dataset") {
  const std::string_view rule = "graph-mismatch";
  check_firing(
      rule,
      {{"ASK FROM NAMED :g { ?s :p+ ?o }", rule, "FROM NAMED :g", "default graph empty"},
       {"ASK FROM NAMED :g { GRAPH ?g { ?s :p ?o } ?o :q 1 }", rule, "?o :q 1", "finds no triple"},
       {"ASK FROM :a FROM NAMED :b { ?s :p ?o }", rule, "FROM NAMED :b", "no GRAPH reads"},
       {"ASK FROM :a { GRAPH :a { ?s :p ?o } }", rule, "GRAPH :a", "add `FROM NAMED :a`"},
       {"ASK FROM :a { GRAPH ?g { ?s :p ?o } }", rule, "GRAPH ?g", "no named graph"},
       {"ASK FROM NAMED :a { GRAPH :b { ?s :p ?o } }", rule, "GRAPH :b", "no FROM NAMED lists"},
       {"INSERT { ?s :q ?o } USING :a WHERE { GRAPH :b { ?s :p ?o } }", rule, "GRAPH :b", "USING"},
       {"INSERT { ?s :q ?o } USING NAMED :a WHERE { ?s :p ?o }", rule, "USING NAMED :a", "empty"}},
      second_edition());
  check_quiet(
      {"ASK FROM :a FROM NAMED :a { ?s :p ?o }",
       "ASK FROM :a FROM NAMED :b { ?s :p ?o FILTER EXISTS { GRAPH :b { ?s :q 1 } } }",
       "ASK FROM NAMED :a { GRAPH ?g { ?s :p ?o } SERVICE :e { ?s :q 1 GRAPH :z { ?s :r 1 } } }",
       "ASK FROM NAMED :a { GRAPH <urn:x-arq:UnionGraph> { ?s :p ?o } }",
       "ASK FROM <http://www.ontotext.com/explicit> { GRAPH ?g { ?s :p ?o } }",
       "WITH :a INSERT { ?s :q ?o } WHERE { ?s :p ?o GRAPH :b { ?s :p 1 } }",
       "DESCRIBE :s FROM NAMED :a"},
      second_edition());
  check_quiet({"ASK FROM :a { GRAPH ?g { ?s :p ?o } }"}, second_edition(Dialect::dbpedia));
  CHECK(fixed("ASK FROM NAMED :a from named\n<urn:b> { ?s :p ?o }", second_edition()) ==
        "ASK FROM :a from <urn:b> { ?s :p ?o }");
  CHECK(count_in_template(rule, "ASK FROM NAMED <{{g}}> { ?s :p ?o }") == 1);
  for (const char* text : {"ASK FROM NAMED <{{g}}> { GRAPH :b { ?s :p ?o } }",
                           "ASK FROM NAMED :a { GRAPH {{g}} { ?s :p ?o } }",
                           "ASK FROM NAMED :a {{more}} WHERE { ?s :p ?o }",
                           "ASK {% if x %} FROM :b {% endif %} FROM NAMED :a { ?s :p ?o }"}) {
    CHECK_MESSAGE(count_in_template(rule, text) == 0, std::string(text));
  }
}

TEST_CASE("graph-mismatch: DELETE") {
  const std::string_view rule = "graph-mismatch";
  const char* from_default = "DELETE { ?s ?p ?o } WHERE { GRAPH ?g { ?s ?p ?o } }";
  const char* from_named = "DELETE { GRAPH :a { ?s :p ?o } } WHERE { ?s :p ?o }";
  check_firing(
      rule,
      {{from_default, rule, "?s ?p ?o", "write `GRAPH ?g"},
       {from_named, rule, "?s :p ?o", "union"},
       {"DELETE { ?s :p ?o } USING :a WHERE { ?s :p ?o }", rule, "?s :p ?o", "USING"},
       {"WITH :a DELETE { ?s :p ?o } WHERE { GRAPH :b { ?s :p ?o } }", rule, "?s :p ?o", "`:b`"},
       {"WITH :a DELETE { GRAPH :b { ?s :p ?o } } WHERE { ?s :p ?o }", rule, "?s :p ?o", "`:a`"}},
      second_edition());
  CHECK(lint(from_named, second_edition()).at(0).severity == rules::Severity::note);
  check_quiet(
      {"DELETE WHERE { GRAPH :a { ?s :p ?o } }",
       "DELETE { ?s :p ?o } WHERE { ?s :p ?o GRAPH :old { ?s :p ?o } }",
       "DELETE { GRAPH :a { ?s ?p ?o } } WHERE { GRAPH :b { ?s ?p ?o } }",
       "DELETE { GRAPH ?g { ?s :p ?o } } WHERE { GRAPH :a { ?s :p ?o ; :in ?g } }",
       "DELETE { ?s :p 1 } WHERE { ?s a :C FILTER NOT EXISTS { GRAPH :a { ?s :p 1 } } }",
       "DELETE { ?s :p ?o } WHERE { SERVICE :e { ?s :p ?o } }",
       "DELETE { GRAPH :a { ?s :p ?o } } USING :a WHERE { ?s :p ?o }",
       "DELETE { GRAPH :a { ?s :p ?o } } INSERT { ?s :p ?o } WHERE { GRAPH :a { ?s :p ?o } }"},
      second_edition());
  check_quiet({from_default, from_named}, second_edition(Dialect::graphdb));
  CHECK(count_in_template(
            rule, "WITH <{{a}}> DELETE { ?s :p 1 } WHERE { GRAPH <{{b}}> { ?s :p 1 } }") == 0);
  CHECK(count_in_template(rule, "DELETE { ?s :p 1 } WHERE { GRAPH <{{b}}> { ?s :p 1 } }") == 1);
}

TEST_CASE("symmetric-delete") {
  const std::string_view rule = "symmetric-delete";
  check_firing(rule,
               {{"DELETE { ?s :p ?b } WHERE { ?s :p ?a, ?b FILTER(!sameTerm(?a, ?b)) }", rule,
                 "!sameTerm(?a, ?b)", "STR(?a) < STR(?b)"},
                {"DELETE { ?b ?p ?o } WHERE { ?a :id ?i . ?b :id ?i ; ?p ?o FILTER(?a != ?b) }",
                 rule, "?a != ?b", "both"},
                {"DELETE { ?b :n ?y } WHERE { ?a :n ?x . ?b :n ?y FILTER(LCASE(?x) = LCASE(?y) && "
                 "STR(?a) != STR(?b)) }",
                 rule, "STR(?a) != STR(?b)", "both"},
                {"DELETE { GRAPH ?g { ?a :is ?b } } WHERE { GRAPH ?g { ?a :is ?b . ?b :is ?a } "
                 "FILTER(?a != ?b) }",
                 rule, "?a != ?b", "both"},
                {"DELETE { ?b :id ?i ; :n ?n } WHERE { ?a :id ?i . ?b :id ?i OPTIONAL { ?b :n ?n } "
                 "FILTER(?a != ?b) }",
                 rule, "?a != ?b", "both"}},
               second_edition());
  check_quiet(
      {"DELETE { ?s :p ?a, ?b } WHERE { ?s :p ?a, ?b FILTER(?a != ?b) }",
       "DELETE { ?s :bad true } WHERE { ?s :p ?a, ?b FILTER(?a != ?b) }",
       "INSERT { ?b :copies ?a } WHERE { ?a :id ?i . ?b :id ?i FILTER(?a != ?b) }",
       "DELETE { ?b :id ?i } WHERE { ?a :id ?i ; a :Main . ?b :id ?i FILTER(?a != ?b) }",
       "DELETE { ?b :at ?y } WHERE { ?a :at ?x . ?b :at ?y FILTER(?a != ?b && ?x < ?y) }",
       "DELETE { ?s :p ?b } WHERE { ?s :p ?a, ?b FILTER(?a != ?b && LANG(?b) = 'de') }",
       "DELETE { ?b :id ?i } WHERE { ?a :id ?i . ?b :id ?i FILTER(?a != ?b) MINUS { ?b a :Main } }",
       "DELETE { ?b :id ?i } WHERE { VALUES ?a { :x } ?a :id ?i . ?b :id ?i FILTER(?a != ?b) }",
       R"(DELETE { ?b :id ?i } WHERE { ?a :id ?i . ?b :id ?i OPTIONAL { ?b :n ?n }
          BIND(BOUND(?n) AS ?has) FILTER(?a != ?b && !?has) })",
       R"(DELETE { GRAPH :b { ?b :id ?i } }
          WHERE { GRAPH :a { ?a :id ?i } GRAPH :b { ?b :id ?i } FILTER(?a != ?b) })"},
      second_edition());
  CHECK(count_in_template(
            rule, "DELETE { ?s {{p}} ?b } WHERE { ?s {{p}} ?a, ?b FILTER(?a != ?b) }") == 1);
  CHECK(count_in_template(
            rule, "DELETE { ?s :p ?b } WHERE { ?s :p ?a, ?b FILTER(?a != ?b) {{more}} }") == 0);
  CHECK(count_in_template(
            rule, "DELETE { ?s :p ?b } WHERE { ?s :p ?a, ?b FILTER(?a != ?b && {{c}}) }") == 0);
}

TEST_CASE("disjoint-exists") {
  const std::string_view rule = "disjoint-exists";
  const char* in_branch = "ASK { ?s a :C { ?s :p 1 } UNION { FILTER NOT EXISTS { ?s :p [] } } }";
  check_firing(rule,
               {{"ASK { ?book a :C FILTER EXISTS { ?bok :p 1 } }", rule, "EXISTS { ?bok :p 1 }",
                 "?book for"},
                {in_branch, rule, "NOT EXISTS { ?s :p [] }", "binds ?s"},
                {"SELECT * { BIND(EXISTS { ?s :p 1 } AS ?e) ?s a :C }", rule, "EXISTS { ?s :p 1 }",
                 "before"},
                {"ASK { VALUES ?s { :a } FILTER NOT EXISTS { [] :p+ :b } }", rule,
                 "NOT EXISTS { [] :p+ :b }", "anywhere"}},
               second_edition());
  CHECK(lint(in_branch, second_edition(Dialect::wikidata)).at(0).severity == rules::Severity::note);
  check_quiet(
      {"ASK { FILTER NOT EXISTS { ?s a :C } }",
       "ASK { ?s a :C FILTER EXISTS { :shop :open true } }",
       "ASK { ?s :p ?n FILTER NOT EXISTS { ?t :p ?m FILTER(?m > ?n) } }",
       "ASK { ?s a :C OPTIONAL { FILTER EXISTS { ?s :p 1 } BIND(1 AS ?x) } FILTER(!BOUND(?x)) }",
       "ASK { ?s a :C FILTER EXISTS { ?s :p ?o FILTER NOT EXISTS { ?o :q 1 } } }",
       "ASK { ?s a :C FILTER EXISTS { SELECT ?o { ?s :p ?o } } }",
       "ASK { GRAPH ?g { ?s a :C FILTER NOT EXISTS { ?x a :Lock } } }",
       "ASK { ?s a :C FILTER NOT EXISTS { GRAPH :g { ?x ?y ?z } } }",
       "ASK { ?s a :C FILTER NOT EXISTS { ?x :blocks $user } }",
       "INSERT { ?s :mail 'a' } WHERE { BIND(UUID() AS ?s) FILTER NOT EXISTS { ?x :mail 'a' } }"},
      second_edition());
  engine::Settings prebound = second_edition();
  prebound.parse.prebound = {"user"};
  check_quiet({"ASK { ?s a :C FILTER NOT EXISTS { ?x :blocks ?user } }"}, prebound);
  CHECK(count_in_template(rule, "ASK { ?s a {{c}} FILTER EXISTS { ?x :p 1 } }") == 1);
  CHECK(count_in_template(rule, "ASK { ?s a :C FILTER EXISTS { ?x :p {{o}} } }") == 0);
  CHECK(count_in_template(rule, "ASK { ?s a :C . {{more}} FILTER EXISTS { ?x :p 1 } }") == 0);
}

TEST_CASE("misused-term") {
  const std::string_view rule = "misused-term";
  check_firing(rule,
               {{"ASK { ?s a foaf:name }", rule, "foaf:name", "stands as a class"},
                {"ASK { ?s (:p|foaf:Person)+ ?o }", rule, "foaf:Person", "`?x a foaf:Person`"},
                {"ASK { ?s org:Organization ?o }", rule, "org:Organization", "org:organization"},
                {"ASK { ?s <https://schema.org/Name> ?o }", rule, "<https://schema.org/Name>",
                 "no property"},
                {"INSERT { ?s a rdfs:label } WHERE { ?s :p 1 }", rule, "rdfs:label", "property"}},
               second_edition());
  check_quiet({"ASK { foaf:Person rdfs:label ?l . ?p rdfs:subPropertyOf foaf:name }",
               "ASK { ?s a xsd:string, rdf:langString, rdf:Property ; rdf:_1 ?o }",
               "ASK { ?s (rdfs:Class|!rdfs:Class)* ?o }", "ASK { ?s :Name ?o ; a :person }",
               "DELETE { ?s a foaf:name } WHERE { ?s a foaf:name }"},
              second_edition());
  CHECK(fixed("ASK { ?s a org:Organization ; org:Organization ?o }", second_edition()) ==
        "ASK { ?s a org:Organization ; org:organization ?o }");
  CHECK(count_in_template(
            rule, "ASK { ?s <http://schema.org/A{{p}}> ?o ; a <http://schema.org/{{c}}> }") == 0);
}

TEST_CASE("misused-term goes by what a project declares, and not by case") {
  TermPool terms;
  const auto declared = [&](const std::string& name, const std::string& type) {
    return Quad{terms.iri("http://example.org/" + name),
                terms.iri("http://www.w3.org/1999/02/22-rdf-syntax-ns#type"),
                terms.iri("http://www.w3.org/2002/07/owl#" + type)};
  };
  const auto vocabulary = std::make_shared<rules::Vocabulary>();
  vocabulary->add(std::vector{declared("cup", "Class"), declared("P1", "ObjectProperty"),
                              declared("both", "Class"), declared("both", "ObjectProperty")});
  engine::Settings settings = second_edition();
  settings.lint.vocabulary = vocabulary;
  CHECK(rules_of(lint("ASK { ?s :cup ?o ; a :P1 }", settings)) == "misused-term misused-term");
  check_quiet({"ASK { ?s :P1 ?o ; a :cup }", "ASK { ?s :both ?o ; a :both }"}, settings);
}

TEST_CASE("a suggestion keeps the kind of its term") {
  const auto mended = [](const char* query) { return fixed(query, second_edition()); };
  CHECK(mended("ASK { ?s org:organisation ?o }") == "ASK { ?s org:organization ?o }");
  CHECK(mended("ASK { ?s org:Organisation ?o }") == "ASK { ?s org:organization ?o }");
  CHECK(mended("ASK { ?s a org:organisation }") == "ASK { ?s a org:Organization }");
  CHECK(mended("ASK { ?s :p org:organisation }") == "ASK { ?s :p org:organization }");
  for (const char* query : {"ASK { ?s foaf:person ?o }", "ASK { ?s rdf:Class ?o }"}) {
    CHECK(rules_of(lint(query, second_edition())) == "unknown-term");
    CHECK(mended(query) == query);
  }
}

TEST_CASE("foreign-extension") {
  const std::string_view rule = "foreign-extension";
  const char* label =
      "SELECT ?s ?sLabel { ?s :p 1 SERVICE <http://wikiba.se/ontology#label> { "
      "<http://www.bigdata.com/rdf#serviceParam> <http://wikiba.se/ontology#language> 'en' } }";
  const char* search = "ASK { ?s <http://jena.apache.org/text#query> ('a' 5) }";
  check_firing(
      rule,
      {{search, rule, "<http://jena.apache.org/text#query>", "of Jena, not of Oxigraph"},
       {"SELECT (<sql:f>(?o) AS ?x) { ?s :p ?o }", rule, "<sql:f>(?o)", "function of Virtuoso"},
       {"ASK { SERVICE <tag:stardog:api:x> { ?s <bif:contains> 1 } }", rule, "<tag:stardog:api:x>",
        "service of Stardog"},
       {"ASK { ?s :p 1 . <http://www.bigdata.com/queryHints#Prior> :a 1 }", rule,
        "<http://www.bigdata.com/queryHints#Prior> :a 1", "hint"}},
      second_edition(Dialect::oxigraph));
  CHECK(rules_of(lint(label, second_edition(Dialect::qlever))) == rule);
  for (const Dialect dialect : {Dialect::standard, Dialect::automatic})
    check_quiet({label, search}, second_edition(dialect));
  check_quiet({label, "ASK { SERVICE :e { ?s <bif:contains> 'a' } }"},
              second_edition(Dialect::wikidata));
  check_quiet({search, "ASK { ?s <http://wikiba.se/ontology#rank> ?r }"},
              second_edition(Dialect::jena));
  check_quiet({"ASK { ?l <http://jena.apache.org/ARQ/list#member> ?m }"},
              second_edition(Dialect::graphdb));
}

TEST_CASE("unbound-in-aggregate") {
  const std::string_view rule = "unbound-in-aggregate";
  const auto query = [](std::string_view aggregate, std::string_view rest = "} GROUP BY ?s") {
    return "SELECT (" + std::string(aggregate) + " AS ?v) { ?s :holds ?b OPTIONAL { ?b :n ?n } " +
           std::string(rest);
  };
  const engine::Settings jena = second_edition(Dialect::jena);
  check_firing(rule,
               {{query("SUM(?n * 2)"), rule, "SUM(?n * 2)", "COALESCE(?n * 2, 0)"},
                {query("MAX(?n)", "}"), rule, "MAX(?n)", "on Jena, one row without ?n"}},
               jena);
  check_quiet({query("COUNT(?n)"), query("SAMPLE(?n)"), query("SUM(COALESCE(?n, 0))"),
               query("SUM(IF(BOUND(?n), ?n, 0))"), query("MIN(?n)", "} GROUP BY ?b"),
               query("SUM(?n)", "} GROUP BY ?n"), query("SUM(?n)", "FILTER(?n > 0) }")},
              jena);
  check_quiet({query("MAX(?n)")}, second_edition(Dialect::qlever));
  for (const Dialect dialect : {Dialect::standard, Dialect::wikidata, Dialect::virtuoso})
    check_quiet({query("SUM(?n)")}, second_edition(dialect));
  CHECK(count_in_template(rule, query("SUM(?n)", "FILTER({{c}}) }"), Dialect::jena) == 0);
}

TEST_CASE("a tagged string against plain ones is explained however they are listed") {
  for (const char* test : {"FILTER(?l IN ('a', 'b'))", "VALUES ?l { 'a' 'b' }", "FILTER('a' = ?l)",
                           "VALUES (?s ?l) { (:a 'a') }", "FILTER(sameTerm(?l, 'a'))"}) {
    const std::string query = "ASK { ?s :p ?l FILTER(LANG(?l) = 'en') " + std::string(test) + " }";
    const std::vector<rules::Diagnostic> findings = lint(query, second_edition());
    REQUIRE_MESSAGE(rules_of(findings) == "unsatisfiable-query", query);
    CHECK_MESSAGE(findings[0].help.find("language tag") != std::string::npos, query);
  }
  CHECK(lint("ASK { ?s :p ?l FILTER(STR(?l) IN ('a'@en, 'b'@en)) }", second_edition())
            .at(0)
            .help.find("language tag") != std::string::npos);
}

}  // namespace sparqlens::test
