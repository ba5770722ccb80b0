#include <algorithm>
#include <sstream>

#include "analyzer/syntax/dialects/engines.h"
#include "tests/support/paths.h"
#include "tests/syntax/support.h"

namespace sparqlens::syntax {
namespace {

std::string implied(const std::string& text, Dialect dialect) {
  std::string list;
  const QueryPtr query = query_of(text, {.dialect = dialect});
  for (const Prefix& prefix : query->prefixes) {
    if (prefix.implied) list += prefix.name + "=" + prefix.iri + " ";
  }
  return list;
}

/// Just these engines take the text, and an error under `standard` names them.
void check_vendor_syntax(const char* text, std::vector<Dialect> takers) {
  INFO(std::string(text));
  const std::string help = error_of(text).help;
  for (const Engine& engine : engines()) {
    if (engine.dialect <= Dialect::automatic) continue;
    INFO(engine.name);
    const bool takes = std::ranges::count(takers, engine.dialect) > 0;
    CHECK((parse(text, in(engine.dialect)).status != ParseStatus::error) == takes);
    CHECK(holds(help, name_of(engine.dialect)) == takes);
  }
  takers.push_back(Dialect::automatic);
  for (const Dialect dialect : takers) {
    const Parsed parsed = parse(text, in(dialect));
    if (parsed.status == ParseStatus::update) continue;
    CHECK(std::ranges::count(parsed.queries.at(0)->remarks, Remark::Kind::vendor_syntax,
                             &Remark::kind) > 0);
  }
}

TEST_CASE("vendor syntax needs its dialect, and leaves a remark") {
  using enum Dialect;
  for (const char* text : {"DEFINE input:inference 'r' ASK {}",
                           "SPARQL ASK {}",
                           "SELECT ?a, ?b {}",
                           "SELECT ?a + 1 AS ?b {}",
                           "SELECT COUNT(DISTINCT ?a AS ?b) {}",
                           "SELECT ?a (COUNT(*) AS ?n) {}",
                           "SELECT (GROUP_CONCAT(?a, ',') AS ?b) {}",
                           "SELECT (STR(?a) AS ?b) {} GROUP BY ?b",
                           "ASK {} GROUP BY ?a, ?b",
                           "ASK {} ORDER BY ?a, ?b",
                           "SELECT ?a {} ORDER BY 1",
                           "ASK { ?a :p ?b OPTION(score ?s) }",
                           "ASK { QUAD MAP :m {} }",
                           "ASK { FILTER(?a LIKE 'b%') }",
                           "ASK { SELECT * FROM :g {} }",
                           "ASK { { _:b :p 1 } { _:b :p 2 } }",
                           "ASK { FILTER(<bif:exists>((SELECT * {}))) }",
                           "ASK { FILTER(?a and ?b OR ?c) }",
                           "SELECT ((SELECT ?o { ?s :p ?o }) AS ?n) {}",
                           "ASK { FILTER((ASK { ?s :p 1 })) }",
                           "CONSTRUCT WHERE { ?s :p ?o FILTER(?o) }",
                           "INSERT INTO GRAPH :g { :a :b :c }",
                           "DELETE DATA FROM :g { :a :b :c }"}) {
    check_vendor_syntax(text, {virtuoso});
  }
  for (const char* text : {"ASK { ?a @en@:p ?b }", "SELECT * {} LIMIT 1 TEXTLIMIT 2 OFFSET 3",
                           "SELECT * {} INTERNAL SORT BY ?a", "ASK { BIND(SUM(?a) AS ?b) }"}) {
    check_vendor_syntax(text, {qlever});
  }
  for (const char* text :
       {"ASK { ?a :p 1 NOT EXISTS { ?a :q 2 } }", "ASK { UNFOLD(?l AS ?a, ?b) }"}) {
    check_vendor_syntax(text, {jena});
  }
  for (const char* text : {"ASK WITH { SELECT * {} } AS %a { INCLUDE %a }", "ASK { ?s :p 1. . }",
                           "SELECT (MAX(AVG(?a) - ?a) AS ?b) {}"}) {
    check_vendor_syntax(text, {blazegraph});
  }
  check_vendor_syntax("SELECT COUNT(*) {}", {jena, virtuoso});
  check_vendor_syntax("SELECT DISTINCT(?a) {}", {jena, virtuoso});
  check_vendor_syntax("ASK { ?a :p{2} ?b }", {jena, virtuoso, qlever});
  check_vendor_syntax("ASK { LET(?a := 1) }", {jena, blazegraph});
  check_vendor_syntax("SELECT (SAMPLE(?a) AS ?a) { ?a :p 1 }", {virtuoso, blazegraph});
  check_vendor_syntax("SELECT (MAX(?a) AS ?a) { ?b :p ?a } GROUP BY ?b",
                      {virtuoso, blazegraph, oxigraph});
  check_vendor_syntax("ASK { ?a :p 1 BIND(:a AS ?a) }", {virtuoso, blazegraph});
  check_vendor_syntax("ASK {} BINDINGS ?a { (1) }", {virtuoso, blazegraph, graphdb});
  check_vendor_syntax("SELECT (STDEV(?a) AS ?b) {}", {jena, qlever, stardog});
  check_vendor_syntax("ASK { ?a :p 1 LATERAL {} }", {jena, oxigraph});
  check_vendor_syntax("CONSTRUCT { GRAPH ?g { ?s :p 1 } } {}", {jena, virtuoso, stardog});
  check_vendor_syntax("ASK { UNNEST(?l AS ?a) }", {stardog});
  check_vendor_syntax("ASK { BIND(<< :a :b :c >> AS ?t) }",
                      {jena, blazegraph, graphdb, stardog, oxigraph});
}

TEST_CASE("auto does not guess at what only the named engine can tell from a slip") {
  for (const auto& [text, dialect] :
       {std::pair{"SELECT (localname(?a) AS ?b) (set(?c) AS ?d) {} GROUP BY ?a", Dialect::stardog},
        {"SELECT * { ?a :p ?b } GROUP BY ?a", Dialect::jena}}) {
    CHECK(parse(text, in(dialect)).status == ParseStatus::query);
    CHECK(parse(text, in(Dialect::automatic)).status == ParseStatus::error);
  }
}

TEST_CASE("what is not read is named as its engine's") {
  for (const auto& [text, dialect] :
       {std::pair{"PATHS START ?a END ?b VIA :p", Dialect::stardog},
        {"ASK { :a :p { :since 1 } :b }", Dialect::stardog},
        {"JSON { 'a': ?a } {}", Dialect::jena},
        {"ASK { FILTER(?a MOD 2) }", Dialect::jena},
        {"ASK { FILTER(CASE WHEN 1 THEN 2 ELSE 3 END) }", Dialect::virtuoso},
        {"WITH %a AS {} ASK {}", Dialect::qlever}}) {
    INFO(std::string(text));
    CHECK(holds(error_of(text).message, engine_of(dialect).name));
    CHECK(!error_of(text).engine_allows);
    CHECK(error_of(text, dialect).engine_allows);
  }
}

TEST_CASE("no dialect is named unless it takes the whole query, and the query points to it") {
  CHECK(holds(error_of("ASK { wd:Q1 ?p ?o }").help, "`--dialect wikidata`"));
  CHECK(holds(error_of("ASK { dbr:A ?p ?o }", Dialect::wikidata).help, "`--dialect dbpedia`"));
  CHECK(!holds(error_of("ASK { wd:Q1 mine:p ?o }").help, "--dialect"));
  CHECK(!holds(error_of("ASK { ?s rdf:type foaf:Person }").help, "--dialect"));
  CHECK(!holds(error_of("SELECT (COUNT(*)) {}").help, "dbpedia"));
}

TEST_CASE("a predicate that is data to other engines is magic only under its own") {
  const auto is_magic = [](Dialect dialect) {
    const QueryPtr kept =
        query_of("ASK { ?a <http://www.opengis.net/ont/geosparql#sfWithin> ?b }", in(dialect));
    const Query& query = *kept;
    return query.root->as<Bgp>()->triples[0].magic;
  };
  CHECK(is_magic(Dialect::graphdb));
  CHECK(!is_magic(Dialect::automatic));
}

TEST_CASE("only the predeclared prefixes that a query uses are implied") {
  CHECK(implied("PREFIX wdt: <x:> ASK { wd:Q1 wdt:P1 wd:Q2 }", Dialect::wikidata) ==
        "wd=http://www.wikidata.org/entity/ ");
  CHECK(implied("ASK { ?s dbpprop:name 1 }", Dialect::dbpedia) ==
        "dbpprop=http://dbpedia.org/property/ ");
  CHECK(holds(implied("ASK { hint:Query hint:x '1'^^xsd:int }", Dialect::wikidata), "xsd="));
  CHECK(query_of("ASK { wd:a ?p 1 }", {.dialect = Dialect::wikidata, .prefixes = {{"wd", "x:"}}})
            ->prefixes[0]
            .iri == "x:");
}

TEST_CASE("auto tells the two meanings of geo: apart") {
  CHECK(holds(implied("ASK { ?s geo:lat ?o }", Dialect::automatic), "wgs84_pos"));
  CHECK(holds(implied("ASK { ?s geo:x ?o ; wdt:P1 1 }", Dialect::automatic), "geosparql"));
  CHECK(holds(implied("ASK { ?s ?p ''^^geo:wktLiteral }", Dialect::automatic), "geosparql"));
}

TEST_CASE("the built-in prefixes are those of the endpoints") {
  for (const auto& [file, dialect] :
       {std::pair{"wikidata.tsv", Dialect::wikidata}, {"dbpedia.tsv", Dialect::dbpedia}}) {
    const auto path = test::shared_path(std::string("data/prefixes/") + file);
    if (!path) return;
    std::istringstream table(test::read_file(*path));
    std::string name, iri;
    table >> name >> iri;
    while (table >> name >> iri) {
      CHECK(query_of("DESCRIBE " + name + ":", {.dialect = dialect})->described[0].term.text() ==
            iri);
    }
  }
}

}  // namespace
}  // namespace sparqlens::syntax
