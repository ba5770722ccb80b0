#include <doctest/doctest.h>

#include <utility>
#include <vector>

#include "analyzer/algebra/walk.h"
#include "analyzer/project/holes/hole_patterns.h"
#include "analyzer/project/holes/hole_terms.h"
#include "analyzer/project/holes/parameters.h"
#include "analyzer/syntax/parse.h"

namespace sparqlens::test {
namespace {

template <class Whole>
std::vector<const void*> parts_of(const Whole& whole) {
  std::vector<const void*> parts;
  walk(whole, [&](const Pattern& part) { parts.push_back(&part); });
  walk_expressions(whole, [&](const Expr& part) { parts.push_back(&part); });
  return parts;
}

TEST_CASE("a walk of the query meets its tree as the holes have rewritten it") {
  syntax::Parsed parsed = syntax::parse(
      "ASK { ?s <urn:p> ?o VALUES ?v { 1 } FILTER(BOUND(?p) && ?o > ?q && ?s != ?q) }");
  Query& query = parsed.queries.front();
  std::size_t count = parts_of(query).size();
  const auto check_rewritten = [&] {
    const std::vector<const void*> parts = parts_of(*query.root);
    CHECK(std::exchange(count, parts.size()) != parts.size());
    CHECK((parts_of(query) == parts));
  };
  project::make_holes_of({.names = {"p", "q"}}, query);
  check_rewritten();
  Term hole;
  walk_expressions(query, [&](const Expr& part) { hole = part.term ? part.term : hole; });
  walk(query, [&](const Pattern& part) {
    if (const auto* values = part.as<Values>()) const_cast<Values*>(values)->cells = {hole};
  });
  project::HoleTerms terms(query);
  project::HolePatterns patterns(query, {});
  terms.widen();
  check_rewritten();
  patterns.widen();
  check_rewritten();
  patterns.restore();
  check_rewritten();
}

}  // namespace
}  // namespace sparqlens::test
