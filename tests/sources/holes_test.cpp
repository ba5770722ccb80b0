#include <doctest/doctest.h>

#include <type_traits>
#include <utility>
#include <vector>

#include "analyzer/algebra/print.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/engine/holes/hole_patterns.h"
#include "analyzer/engine/holes/hole_terms.h"
#include "analyzer/engine/holes/parameters.h"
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

static_assert(!std::is_constructible_v<Query, QueryDraft> && !std::is_copy_constructible_v<Query>);
static_assert(std::is_same_v<decltype(*std::declval<const Query&>().root), const Pattern&>);

TEST_CASE("holes and parameters rewrite a copy, and a walk meets the tree of each") {
  const QueryPtr query = syntax::parse(
                             "ASK { ?s <urn:p> ?o VALUES ?v { <urn:any:hole1x> } FILTER(BOUND(?p) "
                             "&& ?o > ?q && ?s != ?q) }")
                             .queries.front();
  const std::string printed = print_algebra(*query);
  std::size_t count = parts_of(*query).size();
  const auto check_rewritten = [&](const Query& copy) {
    const std::vector<const void*> parts = parts_of(*copy.root);
    CHECK(std::exchange(count, parts.size()) != parts.size());
    CHECK((parts_of(copy) == parts));
    CHECK(print_algebra(*query) == printed);
  };
  const QueryPtr filled = engine::with_holes_for({.names = {"p", "q"}}, *query);
  check_rewritten(*filled);
  QueryDraft draft = engine::fill_hole_terms(*filled).unknown;
  check_rewritten(*Query::seal(draft));
  engine::HolePatterns(*filled, "", {}).widen(draft);
  check_rewritten(*Query::seal(draft));
}

}  // namespace
}  // namespace sparqlens::test
