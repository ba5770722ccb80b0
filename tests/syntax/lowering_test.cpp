#include <algorithm>

#include "analyzer/algebra/print.h"
#include "analyzer/algebra/walk.h"
#include "tests/syntax/support.h"

namespace sparqlens::syntax {
namespace {

/// The printed tree on one line, with brackets for its indentation.
std::string folded(const std::string& tree) {
  std::string line;
  std::size_t depth = 0;
  for (std::size_t at = 0; at < tree.size(); at = tree.find('\n', at) + 1) {
    const std::size_t begin = tree.find_first_not_of(' ', at);
    const std::size_t level = (begin - at) / 2;
    if (at > 0) line += level > depth ? " [" : std::string(depth - level, ']') + "; ";
    line += tree.substr(begin, tree.find('\n', at) - begin);
    depth = level;
  }
  return line + std::string(depth, ']');
}

std::string tree(const std::string& text, const ParseOptions& options = in(Dialect::automatic)) {
  const QueryPtr kept = query_of(text, options);
  const Query& query = *kept;
  return folded(print_pattern(query, *query.root));
}

std::string group(const std::string& body) { return tree("ASK { " + body + " }"); }

std::string expression(const std::string& text) {
  const QueryPtr kept = query_of("ASK { FILTER(" + text + ") }", in(Dialect::automatic));
  const Query& query = *kept;
  return print_expression(query, query.root->as<Filter>()->conditions[0]);
}

std::size_t count_named(const std::string& text, const std::string& name) {
  return std::ranges::count(query_of(text, in(Dialect::automatic))->variables, name,
                            &Variable::name);
}

template <class Kind>
const Pattern& first_of(const Query& query) {
  const Pattern* found = nullptr;
  walk(*query.root, [&](const Pattern& pattern) {
    if (found == nullptr && pattern.as<Kind>() != nullptr) found = &pattern;
  });
  REQUIRE(found != nullptr);
  return *found;
}

TEST_CASE("groups become joins, with their filters on top") {
  CHECK(group("") == "Empty");
  CHECK(group("{} { ?a :p ?b } {}") == "Bgp [?a :p ?b]");
  CHECK(group("?a :p ?b FILTER(?c) ?b :q ?c") == "Filter ?c [Bgp [?a :p ?b; ?b :q ?c]]");
  CHECK(group("{ ?a :p 1 } { ?a :p 2 } { ?a :p 3 }") ==
        "Join [Bgp [?a :p 1]; Bgp [?a :p 2]; Bgp [?a :p 3]]");
  CHECK(group("{ ?a :p 1 } UNION {} UNION { ?a :p 2 }") ==
        "Union [Bgp [?a :p 1]; Empty; Bgp [?a :p 2]]");
  CHECK(group("?a :p ?b MINUS { ?a :q 1 } BIND(?b AS ?c) ?c :r 2") ==
        "Join [Extend ?c := ?b [Minus [Bgp [?a :p ?b]; Bgp [?a :q 1]]]; Bgp [?c :r 2]]");
  CHECK(group("GRAPH ?g {} SERVICE SILENT :e { ?a :p 1 } VALUES (?a ?b) { (1 UNDEF) }") ==
        "Join [Graph ?g [Empty]; Service SILENT :e [Bgp [?a :p 1]]; Values ?a ?b [(1 UNDEF)]]");
}

TEST_CASE("only the filters written directly in OPTIONAL see both sides") {
  CHECK(group("OPTIONAL { ?a :p ?b FILTER(?c) }") == "LeftJoin ?c [Empty; Bgp [?a :p ?b]]");
  CHECK(group("OPTIONAL { { ?a :p ?b FILTER(?c) } }") ==
        "LeftJoin [Empty; Filter ?c [Bgp [?a :p ?b]]]");
}

TEST_CASE("blank nodes, lists and the outer steps of paths become triples") {
  CHECK(group("[ a :C ] :p _:b . _:b :q ?x, ?y") ==
        "Bgp [_:node1 a :C; _:node1 :p _:b; _:b :q ?x; _:b :q ?y]");
  CHECK(tree("PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> ASK { (1) :p () }") ==
        "Bgp [_:node1 rdf:first 1; _:node1 rdf:rest rdf:nil; _:node1 :p rdf:nil]");
  CHECK(group("?a ^(:p/:q) ?b") == "Bgp [?b :p ?.step1; ?.step1 :q ?a]");
  CHECK(group("?a :p/(:q|^:r/:s)+ ?b") ==
        "Join [Bgp [?a :p ?.step1]; Path ?.step1 (:q|^:r/:s)+ ?b]");
  CHECK(group("?a ^:p* ?b") == "Path ?a ^:p* ?b");
  CHECK(group("?a !(:p|^:q) ?b") == "Path ?a !(:p)|^!(:q) ?b");
  CHECK(group("?a :p{1,2} ?b . ?a :q{1,} ?c") == "Join [Path ?a :p/:p? ?b; Path ?a :q/:q* ?c]");
  CHECK(group("?a @en@:p ?b") == "Filter LANG(?b) = \"en\" [Bgp [?a :p ?b]]");
}

TEST_CASE("expressions keep the standard's precedence") {
  for (const char* text :
       {"?a || ?b && !?c || ?d", "(?a || ?b) && ?c", "?a - (?b - ?c) - ?d", "-(?a + 1) * 2 / ?b",
        "(?a < ?b) = true", "?a NOT IN (1, \"x\"@en)", "?a IN ()", ":f(?a, NOW())",
        "IF(BOUND(?a), xsd:integer(?a), \"a\\n\\\"\"^^:t)"}) {
    CHECK(expression(text) == text);
  }
  CHECK(expression("?a -1 * ?b") == "?a + -1 * ?b");
  CHECK(expression("isuri(((?a))) = TRUE") == "isIRI(?a) = true");
  const QueryPtr kept =
      query_of("ASK { FILTER(xsd:double(?a) || xsd:date(?a) || ?b) }", in(Dialect::automatic));
  const Query& query = *kept;
  const Expr& any = query.root->as<Filter>()->conditions[0];
  REQUIRE(any.args.size() == 3);
  CHECK(any.args[0].op == Op::cast);
  CHECK(any.args[1].op == Op::extension);
}

TEST_CASE("terms are resolved and unescaped") {
  CHECK(tree("BASE <http://a/b/c> PREFIX p: <../d#> ASK { <e> p:f\\.g <http://a/./h> }") ==
        "Bgp [<http://a/b/e> <http://a/d#f.g> <http://a/h>]");
  CHECK(expression(R"("\u00e9\uD83D\uDE00\\u0041\u0022")") == R"("é😀\\u0041\"")");
  CHECK(expression("'''a'b'''@EN") == "\"a'b\"@EN");
  CHECK(expression("1e0") == "\"1e0\"^^<http://www.w3.org/2001/XMLSchema#double>");
  CHECK(tree("\\u0041SK { ?\\u00e9 :p 1.50 }") == "Bgp [?é :p 1.50]");
}

TEST_CASE("the modifiers stand in the standard's order") {
  CHECK(tree("SELECT DISTINCT ?a (COUNT(*) AS ?n) { ?a :p ?b } GROUP BY ?a HAVING (count(*) > 1) "
             "ORDER BY DESC(?n) LIMIT 5 OFFSET 2 VALUES ?a { 1 }") ==
        "Slice offset 2 limit 5 [Distinct [Project ?a ?n [OrderBy DESC(?n) [Extend ?n := "
        "?.aggregate1 [Join ["
        "Having ?.aggregate1 > 1 [Group by ?a with ?.aggregate1 := COUNT(*) [Bgp [?a :p ?b]]]; "
        "Values ?a [(1)]]]]]]]");
  CHECK(tree("ASK { SELECT ?a { ?a :p 1 } LIMIT 1 }") ==
        "Join [Slice limit 1 [Project ?a [Bgp [?a :p 1]]]]");
  CHECK(tree("DESCRIBE :a") == "Project [Empty]");
  CHECK(tree("ASK {} LIMIT 99999999999999999999999") == "Slice limit 18446744073709551615 [Empty]");
}

TEST_CASE("a star lists the written variables that are in scope") {
  const QueryPtr kept = query_of(
      "SELECT * { ?a :p/:q [] MINUS { ?m :p ?a } FILTER(?f) BIND(?e AS ?b) { SELECT ?c { ?c :p ?h "
      "} } "
      "GRAPH ?g {} } VALUES ?v {}");
  const Query& query = *kept;
  CHECK(print_pattern(query, *query.root).starts_with("Project ?a ?b ?c ?g ?v\n"));
}

TEST_CASE("what a subquery hides is another variable") {
  CHECK(count_named("ASK { ?a :p ?b { SELECT ?a { ?a :q ?b } } }", "a") == 1);
  CHECK(count_named("ASK { ?a :p ?b { SELECT ?a { ?a :q ?b } } }", "b") == 2);
  CHECK(count_named("ASK { ?a :p ?b { SELECT * { ?a :q ?b } } }", "b") == 1);
  CHECK(count_named("ASK { ?a :p ?b { SELECT * { ?a :q 1 FILTER(?b) } } }", "b") == 2);
}

TEST_CASE("an alias that reuses a name is another variable, except inside aggregates") {
  const QueryPtr kept =
      query_of("SELECT (SAMPLE(?x) AS ?x) { ?a :p ?x } ORDER BY ?x MAX(?x)", in(Dialect::wikidata));
  const Query& query = *kept;
  const VarId inner = first_of<Bgp>(query).as<Bgp>()->triples[0].object.var;
  const VarId outer = query.root->as<Project>()->variables[0].var;
  CHECK(inner != outer);
  CHECK(first_of<Extend>(query).as<Extend>()->target.var == outer);
  CHECK(first_of<OrderBy>(query).as<OrderBy>()->keys[0].expression.var == outer);
  for (const Aggregate& aggregate : first_of<Group>(query).as<Group>()->aggregates) {
    CHECK(aggregate.argument->var == inner);
  }
}

TEST_CASE("an alias is visible in HAVING, with a remark") {
  const std::string text = "SELECT (COUNT(*) AS ?n) (1 AS ?m) {} HAVING (?n > 1)";
  CHECK(tree(text) ==
        "Project ?n ?m [Extend ?m := 1 [Having ?n > 1 [Extend ?n := ?.aggregate1 ["
        "Group with ?.aggregate1 := COUNT(*) [Empty]]]]]");
  const QueryPtr kept = query_of(text);
  const Query& query = *kept;
  REQUIRE(query.remarks.size() == 1);
  CHECK(query.remarks[0].kind == Remark::Kind::alias_in_having);
  CHECK(query.remarks[0].detail == "n");
}

TEST_CASE("Virtuoso's ways of grouping") {
  CHECK(tree("SELECT ?a, COUNT(?b) { ?a :p ?b } ORDER BY DESC 2") ==
        "Project ?a ?callret-1 [OrderBy DESC(?callret-1) [Extend ?callret-1 := ?.aggregate1 ["
        "Group by ?a with ?.aggregate1 := COUNT(?b) [Bgp [?a :p ?b]]]]]");
  for (const std::string clause : {"", "GROUP BY ?y", "GROUP BY year(?b)"}) {
    CHECK(tree("SELECT (YEAR(?b) AS ?y) (COUNT(*) AS ?n) { ?a :p ?b } " + clause) ==
          "Project ?y ?n [Extend ?n := ?.aggregate1 [Group by ?y := YEAR(?b) with ?.aggregate1 := "
          "COUNT(*) ["
          "Bgp [?a :p ?b]]]]");
  }
  CHECK(group("FILTER(bif:exists((SELECT * { ?a :p 1 })))") ==
        "Filter EXISTS { ... } [Empty; EXISTS [Bgp [?a :p 1]]]");
}

TEST_CASE("a vendor's aggregate is a plain function where no aggregate may stand") {
  CHECK(holds(tree("SELECT (sql:SAMPLE(?a) AS ?b) {}"), "Group with"));
  CHECK(expression("sql:SAMPLE(?a)") == "sql:SAMPLE(?a)");
}

TEST_CASE("a subquery with FROM reads another graph") {
  CHECK(group("SELECT ?a FROM :g { ?a :p 1 }") == "Join [Project ?a [Graph :g [Bgp [?a :p 1]]]]");
}

TEST_CASE("INCLUDE lowers its subquery afresh") {
  const std::string text =
      "ASK WITH { SELECT ?a { ?a :p _:b, ?h } } AS %s { INCLUDE %s INCLUDE %s }";
  CHECK(tree(text) ==
        "Join [Project ?a [Bgp [?a :p _:b; ?a :p ?h]]; Project ?a [Bgp [?a :p _:b; ?a :p ?h]]]");
  CHECK(count_named(text, "a") == 1);
  CHECK(count_named(text, "h") == 2);
}

TEST_CASE("hints are dropped, and what an engine computes is magic") {
  CHECK(group("?a :p 1 . hint:Prior hint:runFirst true . ?a :q 2") == "Bgp [?a :p 1; ?a :q 2]");
  CHECK(group("[ :n 1 ] bds:search [ :n 2 ] . ?a :p 3") ==
        "Bgp [_:node1 :n 1  # magic; _:node2 :n 2  # magic; _:node1 bds:search _:node2  # magic; "
        "?a :p 3]");
  CHECK(group("SERVICE gas:service { ?a :p* ?b } ?a :q 1") ==
        "Join [Service gas:service [Bgp [?a ?.step1 ?b  # magic]]; Bgp [?a :q 1]]");
  CHECK(group("?a :p ?b OPTION(TRANSITIVE, T_STEP('step_no') AS ?n), ?c") ==
        "Bgp [?a :p ?b  # magic; <urn:sparqlens:engine> <urn:sparqlens:binds:n> ?n  # magic; ?a :p "
        "?c]");
  const QueryPtr kept =
      query_of("ASK { { SELECT * { ?a :p ?b } } OPTION(TRANSITIVE) }", in(Dialect::dbpedia));
  const Query& query = *kept;
  CHECK(first_of<Graph>(query).as<Graph>()->vendor);
  CHECK(first_of<Bgp>(query).as<Bgp>()->triples[0].magic);
}

TEST_CASE("the category service binds variables that the query need not name") {
  const std::string text = "SELECT ?out { { SELECT * { SERVICE mediawiki:categoryTree {} } } }";
  CHECK(
      holds(tree(text), "Project ?out ?depth ?predecessor [Service mediawiki:categoryTree [Bgp ["));
  CHECK(holds(tree(text), "?out  # magic"));
  CHECK(count_named(text, "out") == 1);
}

TEST_CASE("the label service") {
  const std::string automatic = "SERVICE wikibase:label { bd:serviceParam wikibase:language 'en' }";
  const std::string manual = "SERVICE wikibase:label { ?a rdfs:label ?l }";
  CHECK(tree("SELECT ?aLabel ?aAltLabel (?bLabel AS ?c) { " + automatic +
             " ?a :p ?b FILTER(?aLabel) }") ==
        "Project ?aLabel ?aAltLabel ?c [Extend ?c := ?bLabel [Filter ?aLabel ["
        "Labels ?aLabel of ?a, ?aAltLabel of ?a [Bgp [?a :p ?b]]]]]");
  CHECK(tree("SELECT ?aLabel { ?a :p 1 " + manual + " }") ==
        "Project ?aLabel [Labels ?l of ?a [Bgp [?a :p 1]]]");
  CHECK(tree("CONSTRUCT { ?a :n ?aLabel } { ?a :p 1 " + automatic + " }") ==
        "Labels ?aLabel of ?a [Bgp [?a :p 1]]");
  CHECK(group("?a :p 1 " + manual + " BIND(?l AS ?m)") ==
        "Labels ?l of ?a [Extend ?m := ?l [Labels ?l of ?a [Bgp [?a :p 1]]]]");
  CHECK(group("?a :p 1 OPTIONAL { " + manual + " }") ==
        "Labels ?l of ?a [LeftJoin [Bgp [?a :p 1]; Labels ?l of ?a [Empty]]]");
  CHECK(group("MINUS { " + manual + " }") == "Minus [Empty; Labels ?l of ?a [Empty]]");
  CHECK(group("SERVICE wikibase:label { :a rdfs:label ?l }") ==
        "Labels ?l of _:node1 [Values _:node1 [(:a)]]");
}

TEST_CASE("a prebound variable is bound in each group that mentions it") {
  ParseOptions options = in(Dialect::standard);
  options.prebound = {"this"};
  const std::string bound =
      "Bgp [<urn:sparqlens:engine> <urn:sparqlens:binds:this> ?this  # magic]";
  CHECK(tree("SELECT $this { { FILTER($this) } UNION {} }", options) ==
        "Project ?this [Join [" + bound + "; Union [Filter ?this [" + bound + "]; Empty]]]");
}

TEST_CASE("an update gives a CONSTRUCT for each operation with a pattern") {
  const Parsed parsed = parse(
      "CLEAR ALL; DELETE { ?a :p ?b } INSERT { GRAPH :g { ?a :q ?b } } WHERE { ?a :p ?b };"
      "INSERT DATA { :a :p 1 }; DELETE WHERE { GRAPH ?g { ?a :r 1 } }",
      in(Dialect::standard));
  CHECK(parsed.status == ParseStatus::update);
  REQUIRE(parsed.queries.size() == 2);
  CHECK(folded(print_algebra(*parsed.queries[0])) ==
        "Construct [Template [?a :p ?b; ?a :q ?b]; Bgp [?a :p ?b]]");
  CHECK(folded(print_algebra(*parsed.queries[1])) ==
        "Construct [Template [?a :r 1]; Graph ?g [Bgp [?a :r 1]]]");
}

TEST_CASE("spans are in bytes of the text as given") {
  const std::string text =
      "\xEF\xBB\xBF# é\rask { { ?a :p 1 ; :q 2, 3 } UNION {} optional { ?\\u0061 :r ?b } FILTER(?b "
      "+ 1) }";
  const QueryPtr kept = query_of(text);
  const Query& query = *kept;
  const auto& triples = first_of<Bgp>(query).as<Bgp>()->triples;
  CHECK(text_at(text, query.span).starts_with("ask {"));
  CHECK(text_at(text, triples[0].span) == "?a :p 1");
  CHECK(text_at(text, triples[1].span) == ":q 2");
  CHECK(text_at(text, triples[2].span) == "3");
  CHECK(text_at(text, first_of<Bgp>(query).span) == "{ ?a :p 1 ; :q 2, 3 }");
  CHECK(text_at(text, first_of<LeftJoin>(query).span) == "optional { ?\\u0061 :r ?b }");
  CHECK(text_at(text, query.root->as<Filter>()->conditions[0].span) == "?b + 1");
}

}  // namespace
}  // namespace sparqlens::syntax
