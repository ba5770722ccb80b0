#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "analyzer/report/logs/summary_text.h"
#include "analyzer/report/logs/templates.h"
#include "analyzer/syntax/parse.h"
#include "analyzer/syntax/query_template.h"

namespace sparqlens::test {
namespace {

using syntax::template_of;

const std::string prologue = "PREFIX : <http://e/> ";

TEST_CASE("the queries of a group share a template, and no two groups do") {
  const std::vector<std::vector<std::string>> groups = {
      {"SELECT ?n { :ann :name ?n FILTER(?n != 'A') } LIMIT 5",
       "select $x # a note\nwhere{<http://e/bob><http://e/name>?x.filter(?x!=-1.5)}limit9",
       "PREFIX f: <http://e/na> SELECT ?n { 'a' f:me ?n FILTER(?n != 'A'@en-GB) . } LIMIT 1",
       "BASE <http://e/x> SELECT ?n { <a> <name> ?n FILTER(?n != '1'^^:t) } LIMIT 1"},
      {"SELECT ?n { :ann :age ?n FILTER(?n != 'A') } LIMIT 5"},
      {"SELECT ?n { :ann :name ?n FILTER(?n = 'A') } LIMIT 5"},
      {"SELECT ?n { :ann :name ?m FILTER(?n != 'A') } LIMIT 5"},
      {"SELECT ?n { ?ann :name ?n FILTER(?n != 'A') } LIMIT 5"},
      {"ASK { ?s a :A }", "ASK { ?x rdf:type <http://e/A> . }"},
      {"ASK { ?s a :B }"},
      {"ASK { ?s a/rdfs:subClassOf* :A }"},
      {"ASK { ?s a/rdfs:subClassOf* :B }"},
      {"ASK { ?s a/:p :A }", "ASK { ?s a / :p :B }"},
      {"ASK { ?s wdt:P31 wd:Q1 }", "ASK { ?s <http://www.wikidata.org/prop/direct/P31> true }"},
      {"ASK { ?s :p 1, 2 ; :q ?o ; }", "ASK { ?s :p 3 . ?s :p 4 . ?s :q ?o }"},
      {"ASK { ?s :p 1, 2 ; :r ?o }"},
      {"ASK { ?s :p 3 ?s :p 4 . ?s :q ?o }"},
      {"ASK { _:a :p [ :q 1 ], (1 ?x) }", "ASK { _:b :p [ :q :z ; ], ('a' ?y) }"},
      {"ASK { _:a :p [ :r 1 ], (1 ?x) }"},
      {"ASK { ?s ^(:p|!:q)+ 1 }", "ASK { ?s ^ ( :p | ! :q ) + :o }"},
      {"ASK { ?s ^(:p|!:r)+ 1 }"},
      {"ASK { FILTER :f(?a -1) ?s :p 1 }", "ASK { FILTER :f(?a - 2) ?s :p :o }"},
      {"ASK { FILTER :g(?a -1) ?s :p 1 }"},
      {"ASK { FILTER :f(?a +1) ?s :p 1 }"},
      {"ASK { FILTER :f(?a -1) ?s :q 1 }"},
      {"ASK { VALUES ?s { :a } ?s :p ?o FILTER(?o IN (1)) }",
       "ASK { VALUES (?s) { (:b) (:c) } ?s :p ?o FILTER(?o IN ('a'@en, :b)) }"},
      {"ASK { VALUES ?s { :a } ?s :q ?o FILTER(?o IN (1)) }"},
      {"ASK FROM :g { GRAPH :g { { SELECT ?s { ?s :p 1 } LIMIT 1 } FILTER NOT EXISTS { ?s :q 2 } } "
       "}",
       "ASK FROM :h { GRAPH :i { { SELECT ?t { ?t :p 3 } LIMIT 2 } FILTER NOT EXISTS { ?t :q 4 } } "
       "}"},
      {"ASK FROM :g { GRAPH :g { { SELECT ?s { ?s :p 1 } LIMIT 1 } FILTER NOT EXISTS { ?s :r 2 } } "
       "}"},
      {"ASK { << ?s :p 1 >> :q <<( ?s :r 2 )>> ~ ?r {| :s 3 |} }",
       "ASK { <<?a :p :x>> :q <<(?a :r :y)>> ~?b {| :s :z |} . }"},
      {"ASK { << ?s :p 1 >> :q <<( ?s :x 2 )>> ~ ?r {| :s 3 |} }"},
      {"ASK { << ?s :p 1 >> :q <<( ?s :r 2 )>> ~ ?r {| :x 3 |} }"},
      {"DESCRIBE :a", "describe <http://f/b>"},
      {"INSERT DATA { :a :p 1 }", "insert data { :b :p 'x' . }"},
      {"INSERT DATA { :a :q 1 }"},
      {"SELECT ?s { ?s :p 'a'", "select ?x where { ?x :p 7"},
      {"SELECT ?s { ?s :q 'a'"},
      {"SELEC ?s { ?s :p 1 }", "selec ?x { ?x :p 2 }"},
      {"SELEC ?s { ?s :q 1 }"},
      // A program that escapes nothing is still one program.
      {"ASK { :a :p 'Ann'@en ; :q ?o }", "ASK { :a :p 'O'Brien'@en ; :q ?o }",
       "ASK { :a :p \"The \"Big\" Apple\" ; :q ?o }", "ASK { :a :p 'C:\\dos' ; :q ?o }",
       "ASK { <http://e/New York> :p 1 ; :q ?o }", "ASK { :Paris_(Texas) :p 1 ; :q ?o }"},
      {"ASK { :a :p 'O'Brien'@en ; :r ?o }"},
  };
  std::set<std::uint64_t> seen;
  for (const auto& group : groups) {
    CAPTURE(group.front());
    const std::uint64_t expected = template_of(prologue + group.front());
    CHECK(seen.insert(expected).second);
    for (const std::string& text : group)
      CHECK_MESSAGE(template_of(prologue + text) == expected, text);
  }
}

TEST_CASE("the parser gives the template of the text, or none") {
  const auto parsed_template = [](const char* text) {
    return syntax::parse(text, {.dialect = Dialect::automatic, .wants_template = true})
        .template_hash;
  };
  const char* plain = "PREFIX : <urn:> SELECT (STR(?o) AS ?t) { ?s a :C ; :p ?o } LIMIT 3";
  CHECK(parsed_template(plain) == template_of(plain));
  for (const char* text : {"ASK { ?s ?p ?o FILTER(assemble(?o)) }", "ASK { ?s ?p"}) {
    CHECK_MESSAGE(!parsed_template(text), text);
  }
}

TEST_CASE("any bytes have a template") {
  CHECK(template_of("") == template_of(" # nothing"));
  CHECK(template_of("\xFF\xFE{") != template_of("\xFF\xFE("));
  CHECK(template_of("ASK" + std::string(5000, '{')) ==
        template_of("ask " + std::string(6000, '{')));
  std::string stray;
  for (int i = 0; i < 20'000; ++i) stray += "{ \"\"\" ` <http://a b ";
  CHECK(template_of(stray) != template_of(""));
}

TEST_CASE("an example begins after the prologue, or where that is damaged") {
  CHECK(syntax::without_prologue("# a\nPREFIX : <x>\nbase <y> ASK {}") == "ASK {}");
  CHECK(syntax::without_prologue("PREFIX : <x> PREFIX e <y> ASK {}") == "PREFIX e <y> ASK {}");
  CHECK(syntax::without_prologue("PREFIX : <x>") == "PREFIX : <x>");
}

TEST_CASE("past its capacity, a table keeps the common templates and marks what it estimates") {
  constexpr std::size_t capacity = 200;
  constexpr std::uint64_t queries = 60'000;
  report::TemplateCounts counts(capacity);
  std::mt19937_64 random(1);
  std::map<std::uint64_t, std::uint64_t> truth;
  const std::uint64_t early = random(), late = random();
  for (std::uint64_t i = 0; i < queries; ++i) {
    const std::uint64_t hash = i % 10 == 0 ? early : i % 10 == 1 && i > 30'000 ? late : random();
    counts.add({.template_hash = hash, .status = "update"}, {i, "", true});
    ++truth[hash];
  }
  const report::TemplateList list = counts.commonest("", queries);
  CHECK(list.rows.size() <= capacity);
  CHECK(list.rows.at(0).hash == early);
  CHECK_FALSE(list.rows.at(0).is_lower_bound);
  CHECK(list.rows.at(1).hash == late);
  CHECK(list.rows.at(1).is_lower_bound);
  for (const report::TemplateRow& row : list.rows) {
    const std::uint64_t missed = truth.at(row.hash) - row.count.all;
    CHECK(missed <= (row.is_lower_bound ? 2 * queries / capacity : 0));
  }
  CHECK(static_cast<double>(list.templates.value) ==
        doctest::Approx(static_cast<double>(truth.size())).epsilon(0.06));
  CHECK(report::list_text(list, {queries}).find("from about ") != std::string::npos);
}

}  // namespace
}  // namespace sparqlens::test
