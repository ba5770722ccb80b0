// What SPARQL 1.2 and the engines' constructs are lowered to.

#include "analyzer/algebra/print.h"
#include "analyzer/algebra/quad_patterns.h"
#include "tests/syntax/support.h"

namespace sparqlens::syntax {
namespace {

std::string algebra(std::string_view text, Dialect dialect = Dialect::standard) {
  ParseOptions options = in(dialect);
  options.prefixes.push_back({"rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"});
  return '\n' + print_algebra(*query_of(text, options));
}

Version version_of(std::string_view text, Dialect dialect = Dialect::standard) {
  return query_of(text, in(dialect))->version;
}

TEST_CASE("a query is 1.2 by its syntax, unless it is held to 1.1") {
  ParseOptions held = in(Dialect::standard);
  held.version = Version::sparql11;
  for (const char* text :
       {"VERSION '1.2' ASK {}", "ASK { << ?s ?p ?o >> :q 1 }", "ASK { ?s :p <<( ?s ?p ?o )>> }",
        "ASK { ?s :p ?o {| :q 1 |} }", "ASK { ?s :p ?o ~ :r }", "ASK { ?s :p 'a'@en--ltr }",
        "ASK { FILTER(hasLang(?x)) }", "ASK { FILTER(isTriple(?x)) }", "ASK { FILTER(!!?x) }"}) {
    INFO(std::string(text));
    CHECK(version_of(text) == Version::sparql12);
    CHECK(version_of(text, Dialect::automatic) == Version::sparql12);
    CHECK(holds(parse(text, held).errors.at(0).message, "SPARQL 1.2"));
  }
  CHECK(version_of("VERSION '1.1' ASK {}") == Version::sparql11);
  CHECK(version_of("ASK { FILTER(?a<<http://example.org/b>) }") == Version::sparql11);
}

TEST_CASE("a query is RDF-star where its engine reads it so") {
  CHECK(version_of("ASK { << ?s ?p ?o >> :q 1 }", Dialect::graphdb) == Version::star);
  CHECK(version_of("ASK { ?t :q 1 FILTER(isTRIPLE(?t)) }", Dialect::stardog) == Version::star);
  CHECK(version_of("ASK { ?s :p <<( ?s ?p ?o )>> }", Dialect::graphdb) == Version::sparql12);
  CHECK(version_of("ASK { << ?s ?p ?o >> :q 1 }", Dialect::jena) == Version::sparql12);
  CHECK(version_of("ASK { VALUES ?t { << :a :b 1 >> } }", Dialect::jena) == Version::star);
  CHECK(version_of("ASK { ?s ?p ?o }", Dialect::graphdb) == Version::sparql11);
  CHECK(algebra("ASK { :a :b 1 {| :c ?x |} }", Dialect::graphdb) == R"(
Ask
  Bgp
    :a :b 1
    << :a :b 1 >> :c ?x
)");
}

TEST_CASE("a triple term with variables is tied to its parts") {
  CHECK(algebra("ASK { ?s :p <<( ?s :q <<( ?a :r 1 )>> )>> }") == R"(
Ask
  Extend ?a := SUBJECT(?.triple1)
    Filter isTRIPLE(?.triple1), sameTerm(PREDICATE(?.triple1), :r), sameTerm(OBJECT(?.triple1), 1)
      Extend ?.triple1 := OBJECT(?.triple2)
        Filter isTRIPLE(?.triple2), sameTerm(SUBJECT(?.triple2), ?s), sameTerm(PREDICATE(?.triple2), :q)
          Bgp
            ?s :p <<( ?s :q <<( ?a :r 1 )>> )>>
)");
}

TEST_CASE("each annotation takes the reifier just before it, or else a new one") {
  CHECK(algebra("ASK { :a :b 1 ~ :r {| :c 2 |} {| :d rdf:nil |} }") == R"(
Ask
  Bgp
    :a :b 1
    :r rdf:reifies <<( :a :b 1 )>>
    :r :c 2
    _:node1 rdf:reifies <<( :a :b 1 )>>
    _:node1 :d rdf:nil
)");
}

TEST_CASE("a template builds its triple terms below LIMIT, with one blank node for each label") {
  CHECK(algebra("CONSTRUCT { _:b :p <<( _:b :q ?o )>> } { :s :p ?o } LIMIT 1") == R"(
Construct
  Template
    _:node2 :p <<( _:node2 :q ?o )>>
  Slice limit 1
    Extend ?.triple1 := TRIPLE(_:node2, :q, ?o)
      Extend _:node2 := BNODE()
        Bgp
          :s :p ?o
)");
}

TEST_CASE("the criterion match sees the constants inside a triple term") {
  const QueryPtr kept = query_of("ASK { ?r :p <<( ?s :q ?o )>> }");
  const Query& query = *kept;
  TermPool& terms = *query.terms;
  const Term p = terms.iri("http://example.org/p"), q = terms.iri("http://example.org/q");
  const QuadPattern pattern = quad_patterns(query).at(0);
  CHECK(pattern.matches({p, p, terms.triple(p, q, p)}));
  CHECK(!pattern.matches({p, p, terms.triple(p, p, p)}));
  CHECK(!pattern.matches({p, p, q}));
}

TEST_CASE("LATERAL is a plain join only where the left side cannot change the right") {
  const auto is_lateral = [](const std::string& body) {
    const QueryPtr kept = query_of("ASK { ?a :p ?x LATERAL { " + body + " } }", in(Dialect::jena));
    const Query& query = *kept;
    CHECK(query.root->as<Join>()->lateral == !query.opaque.empty());
    return query.root->as<Join>()->lateral;
  };
  for (const char* body : {"?a :q ?b", "{ ?a :q ?b FILTER(?b) } UNION { ?x :r+ ?b }",
                           "SELECT DISTINCT ?a { ?a :q ?b }", "SELECT ?b { ?a :q ?b } LIMIT 1"}) {
    CHECK_MESSAGE(!is_lateral(body), std::string(body));
  }
  for (const char* body :
       {"SELECT ?a ?b { ?a :q ?b } LIMIT 1", "BIND(?x + 1 AS ?y)", "?b :q ?c FILTER(?c > ?x)",
        "OPTIONAL { ?a :q ?b }", "?x :r* ?b", "FILTER EXISTS { ?a :q 1 }",
        "SELECT ?a (COUNT(*) AS ?n) { ?a :q ?b } GROUP BY ?a"}) {
    CHECK_MESSAGE(is_lateral(body), std::string(body));
  }
}

TEST_CASE("what the tree does not model is opaque") {
  for (const char* text :
       {"SELECT ((SELECT COUNT(*) { ?s :p ?o }) AS ?n) {}", "SELECT * {} TEXTLIMIT 1",
        "CONSTRUCT { GRAPH ?g { :a :b :c } } {}", "ASK { UNNEST(?l AS ?a) }",
        "ASK { BIND(SUM(?a) AS ?b) }", "SELECT (MAX(AVG(?a)) AS ?b) {}"}) {
    CHECK_MESSAGE(query_of(text, in(Dialect::automatic))->opaque.size() == 1, std::string(text));
  }
}

TEST_CASE("each triple of a template knows its graph") {
  const QueryPtr kept =
      query_of("CONSTRUCT { :a :b 1 GRAPH ?g { :a :b 2, 3 } :a :b 4 } {}", in(Dialect::jena));
  const Query& query = *kept;
  std::string graphs;
  for (const auto& graph : query.template_graphs) graphs += graph ? print_slot(query, *graph) : "-";
  CHECK(graphs == "-?g?g-");
}

TEST_CASE("QLever binds the scores of the text that is searched, and no others") {
  const std::string tree = algebra(
      "SELECT ?ql_score_t_var_x ?ql_score_u_var_x { ?t ql:contains-entity ?x }", Dialect::qlever);
  CHECK(holds(tree, "?ql_score_t_var_x  # magic"));
  CHECK(!holds(tree, "?ql_score_u_var_x  # magic"));
}

TEST_CASE("a prebound variable may stand beside an aggregate") {
  ParseOptions options = in(Dialect::standard);
  options.prebound = {"th*"};
  const QueryPtr kept = query_of("SELECT $this (COUNT(?o) AS ?n) { $this :p ?o }", options);
  const Query& query = *kept;
  CHECK(holds(print_algebra(query), "Join\n        Group with"));
}

TEST_CASE("constants are read as the endpoint does") {
  const char* text = "ASK { ?s :p '2015-00-00'^^<http://www.w3.org/2001/XMLSchema#dateTime> }";
  CHECK(holds(algebra(text, Dialect::wikidata), "2015-01-01"));
  CHECK(holds(algebra(text, Dialect::blazegraph), "2015-00-00"));
  CHECK(holds(algebra(text, Dialect::automatic), "2015-00-00"));
  CHECK(holds(algebra("ASK { ?s wdt:P1 '2015-00-00'^^xsd:dateTime }", Dialect::automatic),
              "2015-01-01"));
  CHECK(query_of("ASK { <a> :p <b:> }")->stand_ins.size() == 1);
  CHECK(query_of("BASE <b:/> ASK { <a> :p 1 }")->stand_ins.empty());
}

}  // namespace
}  // namespace sparqlens::syntax
