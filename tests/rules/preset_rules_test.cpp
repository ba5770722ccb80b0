// The rules that run under a preset, on mistakes and on the good queries that resemble them.

#include <doctest/doctest.h>

#include "rules/support/vocabularies/vocabulary.h"
#include "rules/support/vocabularies/well_known.h"
#include "tests/rules/support.h"

namespace sparqlens::test {
namespace {

void fires(std::string_view rule, std::initializer_list<Firing> cases) {
  check_firing(rule, cases, recommended_settings());
}

void quiet(std::initializer_list<std::string_view> queries) {
  check_quiet(queries, recommended_settings());
}

std::string mended(std::string_view query) { return fixed(query, recommended_settings()); }

}  // namespace

TEST_CASE("wrong-namespace") {
  const std::string_view rule = "wrong-namespace";
  fires(rule, {{"PREFIX o: <http://www.w3.org/2002/07/owl> ASK { ?c a o:Class ; o:sameAs ?d }",
                rule, "<http://www.w3.org/2002/07/owl>", "owl#Class"},
               {"ASK { ?s <https://xmlns.com/foaf/0.1/knows>+ ?o }", rule,
                "<https://xmlns.com/foaf/0.1/knows>", "FOAF"},
               {"ASK { ?s <http://www.w3.org/2001/01/rdf-schema#label> ?o }", rule,
                "<http://www.w3.org/2001/01/rdf-schema#label>", "RDFS"},
               {"PREFIX d: <http://dbpedia.org/ontology> ASK { ?s d:birthPlace ?o }", rule,
                "<http://dbpedia.org/ontology>", "ontology/birthPlace"},
               {"INSERT DATA { :a <http://purl.org/dc/terms#title> 'a' }", rule,
                "<http://purl.org/dc/terms#title>", "terms/title"},
               {"ASK { ?s wdt:P31 <https://www.wikidata.org/wiki/Q5> }", rule,
                "<https://www.wikidata.org/wiki/Q5>", "Web page"},
               {"ASK { <https://dbpedia.org/resource/AC/DC> ?p 1 }", rule,
                "<https://dbpedia.org/resource/AC/DC>", "<http://dbpedia.org/resource/AC/DC>"}});
  quiet(
      {"ASK FROM <http://www.w3.org/2002/07/owl> { ?s <https://schema.org/name> ?o }",
       "ASK { ?s <http://purl.org/dc/elements/1.0/title> ?o }",
       "ASK { ?s <http://www.w3.org/ns/oa#member> ?o }",
       "ASK { <http://dbpedia.org/resource/AC/DC> <http://dbpedia.org/ontology/Person/height> 1 }",
       "ASK { ?s foaf:page <https://www.wikidata.org/wiki/Q5> }",
       "ASK { ?s foaf:name|<https://xmlns.com/foaf/0.1/name> ?o }",
       "PREFIX unused: <https://xmlns.com/foaf/0.1/> ASK {}"});
  CHECK(mended("PREFIX o: <http://www.w3.org/2002/07/owl> ASK { ?c a o:Class }") ==
        "PREFIX o: <http://www.w3.org/2002/07/owl#> ASK { ?c a o:Class }");
}

TEST_CASE("unknown-term") {
  const std::string_view rule = "unknown-term";
  fires(rule, {{"ASK { ?s rdf:label ?o . ?o rdf:label ?s }", rule, "rdf:label", "rdf-schema#label"},
               {"ASK { ?s a/rdfs:subclassOf* :C }", rule, "rdfs:subclassOf", "rdfs:subClassOf"},
               {"ASK { ?s :p '1'^^xsd:Integer }", rule, "xsd:Integer", "xsd:integer"},
               {"ASK { ?s prov:derivedFrom 1 }", rule, "prov:derivedFrom", "wasDerivedFrom"},
               {"ASK { ?s foaf:shoeSize 1 }", rule, "foaf:shoeSize", "`vocabulary`"},
               {"ASK { ?s rdf:_0 1 }", rule, "rdf:_0", "RDF has no term"},
               {"ASK { ?s wikibase:sitelink 1 }", rule, "wikibase:sitelink", "sitelinks"}});
  quiet({"ASK { ?s skos:subject ?o ; rdf:_12 ?o ; rdf:reifies ?o ; wikibase:brandNew ?o }",
         "ASK { ?s rdfs:isDefinedBy rdfs: , <http://xmlns.com/foaf/0.1/index.rdf> }",
         "ASK { <http://www.w3.org/ns/shacl#InConstraintComponent-in> :p 1 }"});
  CHECK(mended("ASK { ?a rdfs:lable ?b . ?b rdfs:lable 1 }") ==
        "ASK { ?a rdfs:label ?b . ?b rdfs:label 1 }");
}

TEST_CASE("a project's vocabulary is complete only for its own namespace") {
  TermPool terms;
  const auto defined = [&](const char* iri) {
    return Quad{terms.iri(iri), terms.iri("http://www.w3.org/1999/02/22-rdf-syntax-ns#type"),
                terms.iri("http://www.w3.org/2002/07/owl#Class")};
  };
  const auto vocabulary = std::make_shared<rules::Vocabulary>();
  vocabulary->add(std::vector{defined("http://example.org/Saucer"),
                              defined("http://example.org/Cup"), defined("http://schema.org/Thing"),
                              defined("http://xmlns.com/foaf/0.1/Pet")});
  engine::Settings settings = recommended_settings();
  settings.lint.vocabulary = vocabulary;
  const std::string_view rule = "unknown-term";
  check_firing(rule,
               {{"ASK { ?s a :Plate }", rule, ":Plate", "project's vocabulary"},
                {"ASK { VALUES ?c { :Sauser } ?s a ?c }", rule, ":Sauser", ":Saucer"}},
               settings);
  check_quiet({"ASK { :saucer a :Cup, schema:Person, foaf:Pet ; schema:knows :mug7 }",
               "CONSTRUCT { ?s :new 1 } { ?s a :Cup }"},
              settings);
}

TEST_CASE("conventional prefixes") {
  CHECK(rules::is_conventional({"dct", "http://purl.org/dc/terms/"}));
  CHECK(!rules::is_conventional({"dct", "http://purl.org/dc/elements/1.1/"}));
  CHECK(!rules::is_conventional({"dc", "http://purl.org/dc/elements/1.1/"}));
}

TEST_CASE("duplicate-prefix") {
  quiet({"PREFIX a: <urn:a:> PREFIX a: <urn:a:> ASK { ?s a:p ?o }",
         "PREFIX a: <urn:a:> INSERT DATA { a:s a:p 1 } ; PREFIX a: <urn:b:> CLEAR GRAPH a:g"});
  fires("duplicate-prefix", {{"PREFIX a: <urn:a:> PREFIX b: <urn:b:> PREFIX a: <urn:c:> ASK {}",
                              "duplicate-prefix", "PREFIX a: <urn:c:>", "declared again"}});
}

TEST_CASE("quoted-iri") {
  const std::string_view rule = "quoted-iri";
  const std::string_view dead = "quoted-iri unsatisfiable-query";
  fires(rule, {{"PREFIX e: <urn:e:> ASK { ?s <e:p> ?o }", rule, "<e:p>", "<urn:e:p>"},
               {"ASK { ?s :p '1'^^<xsd:int> }", rule, "<xsd:int>", "XMLSchema#int"},
               {"ASK { ?s wdt:P31 'wd:Q5' }", rule, "'wd:Q5'", "entity/Q5"},
               {"ASK { ?s wdt:P31 ?c VALUES ?c { 'wd:Q5' } }", rule, "'wd:Q5'", "?c must be"},
               {"ASK { ?s a ?c FILTER(?c != 'urn:c') }", rule, "'urn:c'", "<urn:c>"},
               {"ASK { '<urn:s>' :p ?o }", dead, "'<urn:s>'", "subject"},
               {"ASK { VALUES ?s { :a 'urn:b' } ?s :p 1 }", rule, "'urn:b'", "?s must be"},
               {"ASK { ?s :p 1 FILTER(?s IN ('http://a/b')) }", dead, "'http://a/b'", "never"}});
  quiet({"ASK { ?s :p ?o FILTER(STR(?s) = 'http://a/b' && ?o = 'http://a/c') }",
         "PREFIX geo: <urn:g:> PREFIX urn: <urn:u:> ASK { ?s :p <geo:52.5,13.4>, <urn:a>, <e:p> }",
         "ASK { VALUES ?o { 'http://a/b' } ?s :p ?o ; wdt:P1630 'http://a/$1' }",
         "DELETE { ?s a 'urn:c' } INSERT { ?s a <urn:c> } WHERE { ?s :p 1 }"});
  CHECK(mended("ASK { ?s :p 1 ; a \"http://example.org/C\" }") == "ASK { ?s :p 1 ; a :C }");
}

TEST_CASE("wikidata-model") {
  const std::string_view rule = "wikidata-model";
  fires(rule,
        {{"ASK { ?x wdt:P31/wd:P279* wd:Q5 }", rule, "wd:P279", "wdt:P279"},
         {"ASK { ?x wdt:P31 wdt:Q5 }", rule, "wdt:Q5", "only properties"},
         {"ASK { ?x wdt:p31 wd:Q5 }", rule, "wdt:p31", "wdt:P31"},
         {"ASK { ?x p:P1 [ ps:P2 ?v ] }", rule, "p:P1", "same property"},
         {"ASK { ?x p:P31 wd:Q5 }", rule, "p:P31", "needs a statement"},
         {"ASK { ?x p:P31/wdt:P279* wd:Q5 }", rule, "?x p:P31/wdt:P279* wd:Q5", "between"},
         {"ASK { VALUES ?v { wd:Q1 wd:Q2 } ?x p:P31 ?v }", rule, "p:P31", "is an entity"},
         {"ASK { ?x p:P31 ?v FILTER(?v = wd:Q1) }", rule, "p:P31", "is an entity"},
         {"ASK { ?x p:P31/rdfs:label ?l }", rule, "rdfs:label", "statement of P31"},
         {"SELECT * { ?x a ?c OPTIONAL { ?x wdt:P1 ?v } OPTIONAL { ?v pq:P2 ?t } }", rule, "pq:P2",
          "simple value"},
         {"ASK { wd:Q1 pq:P580 ?t }", rule, "pq:P580", "is an entity"},
         {"ASK { wdt:P214 wdt:P1630 ?f }", rule, "wdt:P1630", "`wd:` name"},
         {"ASK { ?x p:P1/ps:P1/wikibase:timeValue ?t }", rule, "wikibase:timeValue", "`psv:`"},
         {"ASK { ?x p:P1 ?s . ?s pr:P854 ?u }", rule, "pr:P854", "wasDerivedFrom"},
         {"SELECT * { ?x wdt:P39 ?v OPTIONAL { ?v pq:P580 ?a } OPTIONAL { ?v pq:P582 ?b } }", rule,
          "pq:P580", "simple value"}});
  quiet({("ASK { ?x p:P1 [ ps:P1/wdt:P2 ?v ; pqv:P3/wikibase:timeValue ?t ; wikibase:rank ?r ;"
          " prov:wasDerivedFrom/pr:P4 ?u ] }"),
         "ASK { { ?x p:P1 ?s . ?s ps:P1 ?v } UNION { ?x p:P2 ?s . ?s ps:P2 ?v } }",
         "SELECT * { ?x a ?c OPTIONAL { ?x wdt:P1 ?v } OPTIONAL { ?x p:P1 ?v } }",
         "ASK { ?p wikibase:directClaim wdt:P1 . ?x a wdno:P1 ; ?q ?p }",
         "ASK { ?mine prov:wasDerivedFrom ?x . ?x wdt:P31 wd:Q5 }",
         "CONSTRUCT { ?x wd:P31 ?c } { ?x wdt:P31 ?c }"});
}

TEST_CASE("invalid-template") {
  const std::string_view rule = "invalid-template";
  fires(rule, {{"INSERT { ?s ?p 1 . ?s a :C } WHERE { ?s :q ?o BIND(STR(?o) AS ?p) }", rule, "?p",
                "IRI()"},
               {"CONSTRUCT { ?a :p ?b . ?a a :C } { { ?a a :A } UNION { ?b a :B } }", rule,
                "?a :p ?b", "UNION"},
               {"CONSTRUCT { 1 :p ?o } { ?o a :C }", "invalid-template unsatisfiable-query", "1",
                "literal"}});
  quiet({"CONSTRUCT { ?o :of ?s } { ?s :p ?o }",
         "CONSTRUCT { ?a :p ?b } { { ?a a :A } UNION { ?b a :B } ?a :q ?b }"});
}

TEST_CASE("shacl-forbidden") {
  const std::string_view rule = "shacl-forbidden";
  engine::Settings settings = recommended_settings();
  settings.lint.surroundings.shacl_prebound = {"this", "shapesGraph"};
  check_firing(
      rule,
      {{"ASK { $this :p ?o VALUES ?o { 1 } }", rule, "VALUES ?o { 1 }", "IN"},
       {"ASK { SERVICE :e { $this :p 1 } }", rule, "SERVICE :e { $this :p 1 }", "SERVICE"},
       {"SELECT (?s AS $this) { ?s :p 1 }", rule, "$this", "AS ?this"},
       {"ASK { $this :p ?o { SELECT ?o { ?o :q 1 } } }", rule, "SELECT ?o", "return $this"}},
      settings);
  check_quiet({"SELECT $this { { SELECT * { $this :p ?o } } BIND(?o AS ?value) }"}, settings);
  quiet({"SELECT $this { $this :p ?o MINUS { $this :q ?o } }"});
}

TEST_CASE("inflated-aggregate") {
  const std::string_view rule = "inflated-aggregate";
  fires(rule, {{"SELECT ?a (SUM(?n) AS ?t) { ?a :sold ?n ; :won ?w } GROUP BY ?a", rule, "SUM(?n)",
                "every ?w"},
               {"SELECT (SUM(?n) AS ?m) { ?b :pages ?n ; :tag ?t }", rule, "SUM(?n)", "every ?t"},
               {"SELECT DISTINCT ?a (COUNT(?p) AS ?n) { ?b :by ?a ; :publisher ?p } GROUP BY ?a",
                rule, "COUNT(?p)", "COUNT(DISTINCT ?p)"},
               {"SELECT (AVG(?n) AS ?m) (COUNT(DISTINCT ?t) AS ?c) { ?b :pages ?n ; :tag ?t }",
                rule, "AVG(?n)", "every ?t"}});
  quiet({"SELECT ?a (AVG(?n) AS ?t) { ?a :sold ?n ; :won ?w } GROUP BY ?a",
         "SELECT ?a (SUM(?n) AS ?s) (SUM(?m) AS ?t) { ?b :by ?a ; :net ?n ; :tax ?m } GROUP BY ?a",
         "SELECT ?a ?l (COUNT(?b) AS ?n) { ?b :by ?a . ?a :name ?l } GROUP BY ?a ?l",
         ("SELECT ?a (COUNT(?b) AS ?n) (COUNT(?w) AS ?m) { { ?b :by ?a } UNION { ?a :won ?w } }"
          " GROUP BY ?a"),
         "SELECT (SUM(?n) AS ?t) { ?b :pages ?n ; :series ?s . ?s a :Saga }",
         ("SELECT DISTINCT ?gLabel (COUNT(?g) AS ?n) { ?p wdt:P21 ?g SERVICE wikibase:label {"
          " bd:serviceParam wikibase:language 'en' } } GROUP BY ?gLabel"),
         "SELECT DISTINCT (COUNT(?b) AS ?n) { ?b a :Book }"});
  CHECK(mended("SELECT DISTINCT (count( ?p) AS ?n) { ?b :by ?p }") ==
        "SELECT DISTINCT (count( DISTINCT ?p) AS ?n) { ?b :by ?p }");
}

TEST_CASE("unordered-slice") {
  fires("unordered-slice", {{"SELECT * { { SELECT * { ?s :p ?o } ORDER BY ?o } } LIMIT 1",
                             "unordered-slice", "LIMIT 1", "subquery"}});
  quiet({"SELECT * { ?s :p ?o } LIMIT 9 OFFSET 0",
         "SELECT * { { SELECT * { ?s :p ?o } ORDER BY ?o LIMIT 9 } } LIMIT 9"});
}

TEST_CASE("useless-optional") {
  const std::string_view rule = "useless-optional";
  fires(rule,
        {{"SELECT * { ?s a :A OPTIONAL { ?s a :B } }", rule, "OPTIONAL { ?s a :B }", "remove"},
         {"SELECT ?s { ?s a :A OPTIONAL { ?s :p ?o OPTIONAL { ?o :q ?z } } }", rule,
          "OPTIONAL { ?s :p ?o OPTIONAL { ?o :q ?z } }", "nothing that is used"}});
  quiet({"SELECT * { ?s a :A OPTIONAL { ?s :p ?o } }",
         "SELECT ?s { ?s a :A OPTIONAL { ?s :p ?o } FILTER(!BOUND(?o)) }",
         "SELECT (COUNT(*) AS ?n) { ?s a :A OPTIONAL { ?s :p ?o } }",
         "CONSTRUCT { ?s :q ?o } { ?s a :A OPTIONAL { ?s :p ?o } }",
         "INSERT { GRAPH ?g { ?s a :B } } WHERE { ?s a :A OPTIONAL { ?s :p ?g } }",
         "DESCRIBE * { ?s a :A OPTIONAL { ?s :p ?o } }",
         ("SELECT ?oLabel { ?s a :A OPTIONAL { ?s :p ?o } SERVICE wikibase:label {"
          " bd:serviceParam wikibase:language 'en' } }")});
}

TEST_CASE("date-as-string") {
  quiet({"ASK { ?s :p ?d FILTER(STR(?d) > '2031-05-06' && ?d > '2031' && ?d != '2031-05-06') }",
         "ASK { ?s :p ?o BIND(STR(?o) AS ?d) FILTER(?d > '2031-05-06') }"});
  CHECK(mended("PREFIX x: <http://www.w3.org/2001/XMLSchema#> ASK { ?s :p ?d "
               "FILTER('2031-05-06T00:00:00Z' <= ?d) }")
            .ends_with("FILTER('2031-05-06T00:00:00Z'^^x:dateTime <= ?d) }"));
}

TEST_CASE("an OPTIONAL that is alone in its braces is reported only under a preset") {
  const std::string_view rule = "misplaced-optional";
  const std::string_view query = "SELECT * { ?b a :B GRAPH :g { OPTIONAL { ?b :e ?e } } }";
  fires(rule, {{query, rule, "OPTIONAL { ?b :e ?e }", "around the GRAPH"}});
  check_quiet({query});
  quiet({"SELECT * { ?b a :B OPTIONAL { GRAPH :g { OPTIONAL { ?b :e ?e } } } }",
         "SELECT * { ?b a :B SERVICE :e { OPTIONAL { ?b :e ?e } } }",
         "SELECT * { ?b a :B { OPTIONAL { :a :e ?e } } }"});
}

TEST_CASE("the unbound GRAPH of an update is reported only under a preset") {
  const std::string_view query = "INSERT { GRAPH ?typo { ?s a :B } } WHERE { ?s a :A }";
  fires("unbound-variable", {{query, "unbound-variable", "?typo", "?typo"}});
  check_quiet({query});
}

TEST_CASE("an OPTIONAL that a filter makes mandatory may come first") {
  check_quiet({"SELECT * { OPTIONAL { ?b :name ?n } FILTER(BOUND(?n)) ?b a :B }"});
  CHECK(rules_of(lint("SELECT * { OPTIONAL { ?b :name ?n } FILTER(?b != :a) ?b a :B }")) ==
        "misplaced-optional");
}

TEST_CASE("no rule raises an alarm on the terms of SPARQL 1.2, or on LATERAL") {
  quiet({"SELECT ?s { ?s :p ?o OPTIONAL { << ?s :p ?o >> :since ?d } FILTER(!BOUND(?d)) }",
         "CONSTRUCT { ?s :p ?o {| :source ?z |} } { ?s :p ?o OPTIONAL { ?s :q ?z } }",
         "CONSTRUCT { ?s rdf:reifies <<( ?s :p ?z )>> } { ?s :p 1 OPTIONAL { ?s :q ?z } }",
         "ASK { ?r rdf:reifies <<( ?s :p 'x'@en--ltr )>> ; a rdfs:Proposition, <<( :a :b :c )>> }",
         "ASK { << wd:Q1 wdt:P1 ?v >> pq:P2 ?t VALUES ?t { <<( :a :b 'urn:c' )>> } }",
         "SELECT ?a (COUNT(?b) AS ?n) { ?b :by ?a {| :source :me |} } GROUP BY ?a"});
  engine::Settings settings = recommended_settings();
  settings.lint.ignore.emplace_back("nonstandard-syntax");
  check_quiet({"SELECT * { ?s a :C LATERAL { OPTIONAL { ?s :p ?o } } }",
               "SELECT * { ?s :p ?n LATERAL { ?s :q ?o FILTER(?o > ?n) } }"},
              settings);
}

TEST_CASE("no rule raises an alarm on a hole") {
  // Each hole lies between two `~`, which are taken out.
  for (std::string query :
       {"PREFIX f: <~https://xmlns.com/foaf/0.1/~> ASK { ?s f:name ?o }",
        "PREFIX f: <~http://xmlns.com/foaf/0.1/~> ASK { ?s f:other ?o }",
        "PREFIX a: <urn:a> PREFIX a: <~urn:b~> ASK {}", "ASK { ?s rdfs:~hole~ ?o }",
        "ASK { ?s wdt:~1~ wd:~2~ ; p:P1 ~'hole'~ ; a '~urn:hole~' }",
        "CONSTRUCT { ~'hole'~ :p ?s . ?s a :C } { ?s :p ?d FILTER(?d > '~2031-05-06~') }"}) {
    engine::Settings settings = recommended_settings();
    for (std::size_t at = 0; (at = query.find('~')) != std::string::npos;) {
      const std::size_t end = query.erase(at, 1).find('~');
      query.erase(end, 1);
      settings.lint.surroundings.holes.push_back(
          {static_cast<std::uint32_t>(at), static_cast<std::uint32_t>(end)});
    }
    check_quiet({query}, settings);
    CHECK(!lint(query, recommended_settings()).empty());
  }
}

}  // namespace sparqlens::test
