#include "analyzer/text/words.h"
#include "tests/analysis/analysed.h"

namespace sparqlens::test {
namespace {

using analysis::Convention;
using Seeds = std::vector<std::string>;

const analysis::Completeness& under(const Analysed& query, Convention convention) {
  if (!query->complete) throw std::logic_error("completeness was not decided");
  return query->complete->under(convention);
}

std::string answers(const Analysed& query) {
  return joined(analysis::every_convention, " ",
                [&](Convention each) { return name_of(under(query, each).verdict.answer()); });
}

const analysis::Options asked{.completeness = true};

TEST_CASE("completeness is decided only where it is asked for") {
  CHECK(!Analysed("SELECT * { :a :p ?o }")->complete);
}

TEST_CASE("a subject anchors a pattern, and an object does where incoming links are listed") {
  expect({{"SELECT * { ?f :name ?n . :ann :knows ?f }", "yes yes"},
          {"SELECT * { :ann ?p ?o . ?p :label ?l }", "yes yes"},
          {"SELECT * { ?f :knows :ann }", "no yes"},
          {"SELECT * { ?f ?p :ann }", "no no"},
          {"SELECT * { ?f a :Person }", "no no"},
          {"SELECT * { :ann :likes ?x . ?o :likes ?x }", "no no"},
          {"SELECT * { :ann :likes ?x . ?o :likes ?x FILTER(isIRI(?x)) }", "no yes"},
          {"SELECT * { :ann :likes ?x . ?o :likes ?x FILTER(isBlank(?x)) }", "yes yes"},
          {"DESCRIBE ?f { :ann :knows ?f }", "yes yes"},
          {"DESCRIBE ?f { VALUES ?f { :ann } }", "no no"},
          {"SELECT * { ?s :age ?a FILTER(?a > 5 && ?a < 3) }", "yes yes"},
          {"SELECT * { GRAPH :g { :ann :knows ?f } }", "unknown unknown"}},
         answers, asked);
}

TEST_CASE("each step of a path needs an anchor") {
  expect({{"SELECT * { :ann (:knows|:likes)* ?f . ?f :name ?n }", "yes yes"},
          {"SELECT * { ?c :sub* :Top }", "no yes"},
          {"SELECT * { ?x :kind/:sub* :Top }", "no yes"},
          {"SELECT * { ?x a/:sub* :Top }", "no no"},
          {"SELECT * { :ann (:likes/^:likes)+ ?x }", "no no"},
          {"SELECT * { ?x !:p :ann }", "no no"},
          {"SELECT * { ?x !a :ann }", "no yes"}},
         answers, asked);
}

TEST_CASE("a body or a subquery uses only the anchors that it sees") {
  expect({{"SELECT * { :ann :knows ?f OPTIONAL { ?f :name ?n } MINUS { ?f :p ?z } }", "yes yes"},
          {"SELECT * { :ann :knows ?f OPTIONAL { ?f :p ?g } OPTIONAL { ?g :q ?h } }", "no no"},
          {"SELECT * { :ann :knows ?f OPTIONAL { ?b :by ?f FILTER(isIRI(?f)) } }", "no yes"},
          {"SELECT * { :ann :knows ?f FILTER NOT EXISTS { ?x :blocks :ann } }", "no yes"},
          {"SELECT * { :ann :knows ?f { SELECT ?f (COUNT(*) AS ?n) { ?f :p ?g } GROUP BY ?f } }",
           "yes yes"},
          {"SELECT * { :ann :knows ?f { SELECT (COUNT(*) AS ?n) { ?f :p ?g } } }", "no no"},
          {"SELECT * { { :ann :knows ?f } UNION { ?f :name ?n } }", "no no"}},
         answers, asked);
}

TEST_CASE("the patterns to blame, and what goes wrong") {
  expect(
      {{"SELECT * { ?o :name ?n . ?s :p ?o }", "?s :p ?o: missed"},
       {"SELECT * { :a :p ?f MINUS { ?x :blocks ?f } }", "?x :blocks ?f: wrong"}},
      [](const Analysed& query) {
        const analysis::Verdict& verdict = under(query, Convention::subjects).verdict;
        return query.texts(verdict.spans()) +
               (verdict.witness()->loses_row() ? ": wrong" : ": missed");
      },
      asked);
}

TEST_CASE("a seed is advised only if it makes the query complete") {
  const auto advice = [](const Analysed& query) {
    return joined(under(query, Convention::subjects).missing_seeds, " ",
                  [](Term seed) { return seed.text().substr(seed.text().rfind('/') + 1); });
  };
  expect({{"SELECT * { VALUES ?p { :ann :bob } VALUES ?k { :x } ?p :kind ?k }", "ann bob"},
          {"SELECT * { ?p :name ?n FILTER(?p = :ann) }", "ann"},
          {"SELECT * { BIND(:ann AS ?p) ?p :name ?n }", "ann"},
          {"SELECT * { VALUES ?p { :ann } ?f :knows ?p }", ""},
          {"SELECT * { VALUES ?p { :ann UNDEF } ?p :name ?n }", ""}},
         advice, asked);
  expect({{"SELECT * { :ann :knows ?f . ?f a :Person }", "ann"}}, advice,
         {.seeds = Seeds{"http://example.org/bob"}, .completeness = true});
}

TEST_CASE("the criteria differ on a constant that is no seed") {
  const char* query = "SELECT * { :ann :knows :bob . :bob :name ?n }";
  analysis::Options options{.seeds = Seeds{"http://example.org/ann#me"}, .completeness = true};
  expect({{query, "yes yes"}}, answers, options);
  options.criterion = analysis::Criterion::match_variables;
  expect({{query, "no no"}}, answers, options);
}

}  // namespace
}  // namespace sparqlens::test
