#include <doctest/doctest.h>

#include "tests/eval/random_query.h"
#include "tests/web/run_machine.h"

using namespace sparqlens;
using test::Rows;

namespace {

const std::string alias = " <http://www.w3.org/2000/01/rdf-schema#isDefinedBy> ";

test::Outcome stream_numbers(const std::string& text, std::size_t lookups) {
  const QueryPtr kept = test::parse_query("PREFIX n: <http://numbers.invalid/> " + text);
  const Query& query = *kept;
  web::NumbersWeb numbers(*query.terms);
  return test::run_machine(
      {query, {}, {.monotonic = true}, {{numbers.name_at(0)}, web::follow_all()}, lookups},
      numbers);
}

}  // namespace

TEST_CASE("a lookup drops the fragment, follows an alias, or finds nothing") {
  const QueryPtr kept = test::parse_query("ASK {}");
  const Query& query = *kept;
  TermPool& terms = *query.terms;
  web::FiniteWeb web =
      test::parse_web(query, ":a { _:x :p 1 } :b { _:x :p 2 } :c" + alias + ":a .");
  const web::WebDocument* a = web.lookup(terms.iri("http://e/a"));
  REQUIRE(a != nullptr);
  CHECK(web.lookup(terms.iri("http://e/a#me")) == a);
  CHECK(web.lookup(terms.iri("http://e/c")) == a);
  CHECK(web.lookup(terms.iri("http://e/d")) == nullptr);
  CHECK(web.lookup(terms.iri("http://e/b"))->quads.at(0).subject != a->quads.at(0).subject);

  web::FiniteWeb rest = web.induced([&](const web::WebDocument& one) { return &one != a; });
  CHECK(rest.documents().size() == 1);
  CHECK(rest.lookup(terms.iri("http://e/c")) == nullptr);
}

TEST_CASE("a Web that cannot be is refused") {
  const QueryPtr kept = test::parse_query("ASK {}");
  const Query& query = *kept;
  CHECK_THROWS_AS(test::parse_web(query, "_:g { :a :p 1 }"), web::MalformedWeb);
  CHECK_THROWS_AS(test::parse_web(query, ":c" + alias + ":absent ."), web::MalformedWeb);
  CHECK_THROWS_AS(test::parse_web(query, ":a { :a :p 1 } :b { :b :p 1 } :a" + alias + ":b ."),
                  web::MalformedWeb);
}

TEST_CASE("only the positive numbers have documents") {
  TermPool terms;
  web::NumbersWeb numbers(terms);
  const auto lookup = [&](const char* local) {
    return numbers.lookup(terms.iri(std::string("http://numbers.invalid/") + local));
  };
  CHECK(lookup("99999999999999999999")->quads.at(0).object.text() ==
        "http://numbers.invalid/100000000000000000000");
  for (const char* broken : {"0", "01", "-1", "succ", ""}) CHECK(lookup(broken) == nullptr);
}

TEST_CASE("the frontier is fair: an endless branch starves no other") {
  const QueryPtr kept = test::parse_query("SELECT ?y { <http://numbers.invalid/1002> ?p ?y }");
  const Query& query = *kept;
  web::NumbersWeb numbers(*query.terms);
  const web::Reach reach{{numbers.name_at(5000), numbers.name_at(999), numbers.name_at(9000)},
                         web::follow_all()};
  CHECK(test::run_machine({query, {}, {.monotonic = true}, reach, 12}, numbers).rows.size() == 1);
}

TEST_CASE("a streaming machine halts once an ASK is true or a LIMIT is filled") {
  for (const char* query : {"ASK { ?x n:succ n:5 }", "SELECT * { ?x n:succ ?y } LIMIT 2 OFFSET 2",
                            "SELECT * { n:1 n:succ+ ?y } LIMIT 4", "ASK { n:1 n:succ+ n:5 }",
                            "SELECT ?x { VALUES ?x { n:1 } ?x n:succ+ ?y } LIMIT 4",
                            "CONSTRUCT { ?x :p [] } { ?x n:succ ?y } LIMIT 4"}) {
    const web::Run run = stream_numbers(query, 100).run;
    CHECK_MESSAGE(run.ending == web::Ending::settled, std::string(query));
    CHECK(run.documents == 4);
  }
}

TEST_CASE("rows wait for the end where more data could change which are chosen") {
  for (const char* query : {"SELECT * { ?x n:succ ?y } ORDER BY ?x",
                            "SELECT * { { SELECT * { ?x n:succ ?y } LIMIT 2 } }",
                            "CONSTRUCT { ?y :p [] } { n:1 n:succ+ ?y }"}) {
    const test::Outcome outcome = stream_numbers(query, 10);
    CHECK_MESSAGE(outcome.rows.empty(), std::string(query));
    CHECK_FALSE(outcome.run.held_back.empty());
  }
}

TEST_CASE("ten times the documents take about ten times the steps") {
  for (const char* query :
       {"SELECT * { ?x n:succ ?y }", "SELECT * { ?x n:succ ?y . ?y n:succ ?z }",
        "SELECT ?z { ?x n:succ ?y { ?y n:succ ?z } UNION { ?z n:succ ?x } FILTER(?z != n:3) }",
        "SELECT * { n:1 n:succ+ ?y }",
        "SELECT * { ?x n:succ ?y FILTER EXISTS { ?y n:succ ?z } }"}) {
    const test::Outcome large = stream_numbers(query, 5000);
    CHECK(large.rows.size() > 4990);
    CHECK_MESSAGE(large.steps < 12 * stream_numbers(query, 500).steps, std::string(query));
  }
}

TEST_CASE("streaming gives each row as often as one evaluation does, named graphs included") {
  for (unsigned seed = 0; seed < 1000; ++seed) {
    test::RandomText random(seed);
    random.negation = false;
    random.paths = false;
    const std::string text = "SELECT * " + random.group(3);
    INFO(text);
    const QueryPtr kept = test::parse_query(text);
    const Query& query = *kept;
    std::vector<web::WebDocument> documents;
    for (const char* name : {"urn:a", "urn:b", "urn:c", "urn:d"}) {
      std::string trig = random.triple();
      trig += random.node();
      trig += "{" + random.triple() + "}";
      documents.push_back({query.terms->iri(name), test::parse_data(query, trig)});
    }
    web::FiniteWeb web =
        web::web_from_quads(web::quads_of_web(documents, *query.terms), *query.terms).web;
    REQUIRE(web.documents().back().quads == documents.back().quads);
    REQUIRE(test::run_machine({query, {}, {.monotonic = true}}, web).rows ==
            test::run_machine({query}, web).rows);
  }
}
