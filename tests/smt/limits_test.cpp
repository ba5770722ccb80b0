#include <random>
#include <thread>

#include "tests/smt/support.h"

namespace sparqlens::test {

using smt::Goal;
using smt::Outcome;

namespace {

/// `part` once for each number below `count`, with that number in place of every `#`.
std::string repeated(std::string_view part, int count) {
  std::string text;
  for (int number = 0; number < count; ++number) {
    for (const char c : part) text += c == '#' ? std::to_string(number) : std::string(1, c);
  }
  return text;
}

/// Everything that a caller sees of solving a query for each goal.
std::string record_of(const std::string& text) {
  std::string record;
  for (const Goal goal : {Goal::row, Goal::lost_row, Goal::weakly_lost_row}) {
    Posed posed(text);
    record += std::to_string(static_cast<int>(posed.seek(goal)));
    for (const std::string& part : posed.offered) record += part;
    for (const std::string& part : posed.core(posed.problem(goal))) record += part;
  }
  return record;
}

}  // namespace

TEST_CASE("answers and candidates do not depend on what was solved before, or beside") {
  const std::vector<std::string> texts{
      filtered("?y + ?z = 10 && ?y - ?z > 4 && ?w > ?z"),
      filtered("?y > 5 && (?z < 1 || ?w = 'a') && ?y < 3"),
      filtered("REGEX(?y, '^[a-f]+[0-9]$') && CONTAINS(?z, ?y) && YEAR(?w) > 1900"),
      filtered("?y = ?z && ?z = ?w && ?y != ?w"),
      "{ ?x :p ?y OPTIONAL { ?x :first ?n } OPTIONAL { ?x :second ?n } FILTER(?n != ?y) }",
      "{ ?x :p ?y FILTER NOT EXISTS { ?a :p ?b FILTER NOT EXISTS { ?b :p ?c FILTER(?c != ?b) } } }",
      "{ { ?x :p+ ?y } UNION { ?x :q ?y } UNION { GRAPH ?g { ?x ?p ?y } } MINUS { ?x :p ?y } }",
      "SELECT ?s { ?s :p ?o } GROUP BY ?s HAVING(SUM(?o) = 7 && MIN(?o) < 3)",
  };
  std::vector<std::string> expected(texts.size());
  std::ranges::transform(texts, expected.begin(), record_of);

  const auto count_differences = [&](unsigned seed, int& differences) {
    std::mt19937 random(seed);
    for (std::size_t turn = 0; turn < 2 * texts.size(); ++turn) {
      const std::size_t at = random() % texts.size();
      if (record_of(texts[at]) != expected[at]) ++differences;
    }
  };
  int here = 0;
  int there = 0;
  std::thread other(count_differences, 1, std::ref(there));
  count_differences(2, here);
  other.join();
  CHECK(here == 0);
  CHECK(there == 0);
}

TEST_CASE("a large table is abstracted, and none of its rows is ruled out") {
  const std::string table = "{ VALUES ?x { " + repeated(":r# ", 100000) + "} ";
  check_found(table + "?x :p ?y FILTER(?x = :r99999) }", Goal::row);
  check_refuted(table + "FILTER(isLiteral(?x)) }", Goal::row);
  check_refuted(table + "?x :p ?y OPTIONAL { ?x :p ?z } }", Goal::lost_row);
}

TEST_CASE("a long disjunction is abstracted, and none of its parts is ruled out") {
  const std::string any = "(" + repeated("?y = # || ", 10000) + "false)";
  check_open(filtered(any + " && ?y = 9999"), Goal::row);
  CHECK(Posed(filtered(any + " && isIRI(?z) && isLiteral(?z)")).is_refuted(Goal::row));
}

TEST_CASE("huge patterns are not refuted for their size") {
  for (const std::string& text : {
           "{ " + repeated("{ ?x :p# ?y# } UNION ", 5000) + "{ ?x :p ?y } MINUS { ?x :q ?z } }",
           "{ ?x :p ?y " + repeated("OPTIONAL { ?x :p# ?y# } ", 500) + "}",
           "{ " + repeated("?s# ?p# ?o# . ", 40) + "FILTER NOT EXISTS { ?o0 :q ?o1 } }",
           "{ ?x :p ?y FILTER NOT EXISTS { ?x " + repeated("(", 30) + ":q" + repeated(")+", 30) +
               " ?z } }",
           "{ ?x :p ?y BIND(?y AS ?v) " +
               repeated("MINUS { ?x :q ?z FILTER(?z + # > ?z * ?z) } ", 200) + "}",
       }) {
    for (const Goal goal : {Goal::row, Goal::lost_row}) {
      CHECK_MESSAGE(Posed(text).seek(goal) != Outcome::refuted, text.substr(0, 80));
    }
  }
}

TEST_CASE("more effort decides what the default budget does not") {
  const Posed posed("{ " + repeated("{ ?x :p# ?y FILTER(?y = :a) } UNION ", 2500) +
                    "{ ?x :p ?y FILTER(?y = :a) } FILTER(?y = :b) }");
  smt::Problem problem = posed.problem(Goal::row);
  CHECK(smt::solve(problem).outcome == Outcome::out_of_budget);
  problem.effort = 20;
  CHECK(smt::solve(problem).outcome == Outcome::refuted);
}

TEST_CASE("a transcript holds each problem in SMT-LIB, and changes no answer") {
  const Posed posed("{ ?x :p ?pages FILTER(?pages > 5 && ?pages < 3) }");
  std::string transcript;
  smt::Problem problem = posed.problem(Goal::row);
  problem.transcript = &transcript;
  CHECK(smt::solve(problem).outcome == Outcome::refuted);
  for (const char* part : {"(declare-fun pages!", "(set-info :status unsat)", "(check-sat)"}) {
    CHECK_MESSAGE(transcript.find(part) != std::string::npos, std::string(part));
  }
}

}  // namespace sparqlens::test
