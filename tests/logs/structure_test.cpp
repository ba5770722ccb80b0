#include "analyzer/analysis/structure/structure.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <bit>
#include <random>
#include <string>
#include <vector>

#include "analyzer/syntax/parse.h"
#include "analyzer/text/words.h"

namespace sparqlens::test {
namespace {

using analysis::Edge;
using analysis::shape_of;

/// "triples shape treewidth: features"
std::string outline(const std::string& query) {
  const std::string text = "PREFIX : <http://e/> " + query;
  const syntax::Parsed parsed = syntax::parse(text);
  REQUIRE(parsed.status == syntax::ParseStatus::query);
  const auto [triples, features, shape] = analysis::structure_of(*parsed.queries.front(), text);
  return std::to_string(triples) + ' ' + std::string(shape.name) + ' ' +
         std::to_string(shape.treewidth) + ": " + joined(features, " ");
}

TEST_CASE("each shape") {
  CHECK(outline("DESCRIBE :a") == "0 single 0: ");
  CHECK(outline("ASK { ?a :p ?a }") == "1 single 0: ");
  CHECK(outline("ASK { ?a :p ?b . ?b :q ?a }") == "2 single 1: join");
  CHECK(outline("ASK { ?a :p ?b ; :q ?c }") == "2 chain 1: join");
  CHECK(outline("ASK { ?a :p :x . ?b :p :x }") == "2 chain 1: join");
  CHECK(outline("ASK { ?a :p ?b ; :q ?c ; :r [ :s 1 ] }") == "4 star 1: join");
  CHECK(outline("ASK { ?a :p 1, 2, ?b . ?b :p 3, 4 }") == "5 tree 1: join");
  CHECK(outline("ASK { ?a :p ?b . ?c :p ?d }") == "2 forest 1: join");
  CHECK(outline("ASK { ?a :p ?b . ?b :p ?c MINUS { ?c :p ?a } }") == "3 cycle 2: join minus");
  CHECK(outline("ASK { ?a :p ?b, 1 . ?b :p ?c . ?c :p ?a }") == "4 cyclic 2: join");
  CHECK(outline("ASK { ?a :p ?b . ?b :p ?c . ?c :p ?a . ?d :p ?e }") == "4 cyclic 2: join");
  CHECK(outline("ASK { ?a :p ?b, ?c, ?d . ?b :p ?c, ?d . ?c :p ?d }") == "6 cyclic 3: join");
}

TEST_CASE("a path is one pattern") {
  CHECK(outline("ASK { ?a :p/:q/:r ?b }") == "1 single 1: path-sequence");
  CHECK(outline("ASK { ?a :p/:q* ?b }") == "1 single 1: path-sequence path-zero-or-more");
  CHECK(outline("ASK { ?a :p+/^:q 1, 2 }") ==
        "2 chain 1: join path-inverse path-one-or-more path-sequence");
  CHECK(outline("ASK { ?a ^:p ?b }") == "1 single 1: path-inverse");
  CHECK(outline("ASK { ?a :p '^'^^:t }") == "1 single 1: ");
  CHECK(outline("ASK { ?a (:p|!:q)? ?b }") ==
        "1 single 1: path-alternative path-negated path-zero-or-one");
}

TEST_CASE("operators and aggregates") {
  CHECK(outline("SELECT DISTINCT ?a (COUNT(*) AS ?n) { ?a :p ?b } GROUP BY ?a HAVING (SUM(?b) > 1) "
                "ORDER BY ?n LIMIT 1 OFFSET 1") ==
        "1 single 1: count distinct group-by having limit offset order-by sum");
  CHECK(outline("ASK { ?a :p ?b OPTIONAL { ?b :p ?c FILTER NOT EXISTS { ?c :p ?d } } }") ==
        "3 chain 1: filter not-exists optional");
  CHECK(
      outline(
          "SELECT * { { GRAPH ?g { BIND(1 AS ?a) } } UNION { SERVICE :s { VALUES ?a { 1 } } } }") ==
      "0 single 0: bind graph service union values");
  CHECK(outline("CONSTRUCT { ?a :p ?c } { ?a :p ?b { SELECT ?c { ?a :p ?c } } }") ==
        "2 forest 1: join subquery");
  CHECK(outline("ASK { ?r :p <<( ?a :q '1'^^:t )>> }") == "1 single 1: triple-term");
  CHECK(outline("ASK { ?a :q '1'^^:t {| :p ?b |} }") == "3 forest 1: join triple-term");
  CHECK(outline("DESCRIBE ?a { ?a :p ?b }") == "1 single 1: ");
  CHECK(outline("SELECT * { SELECT * { ?a :p ?b } }") == "1 single 1: subquery");
}

/// By the recurrence over sets of nodes of Bodlaender and others, which eliminates nothing.
std::uint32_t true_treewidth(unsigned size, const std::vector<Edge>& edges) {
  std::vector<unsigned> near(size);
  for (const auto& [a, b] : edges) {
    near[a] |= 1U << b;
    near[b] |= 1U << a;
  }
  std::vector<std::uint32_t> width(1U << size, size);
  width[0] = 0;
  for (unsigned set = 1; set < width.size(); ++set) {
    for (unsigned last = 0; last < size; ++last) {
      if ((set >> last & 1U) == 0) continue;
      unsigned reached = near[last];
      for (unsigned done = 0, next = 0; (next = reached & set & ~done) != 0;) {
        done |= next & -next;
        reached |= near[std::countr_zero(next)];
      }
      const auto outside = static_cast<std::uint32_t>(std::popcount(reached & ~set));
      width[set] = std::min(width[set], std::max(width[set ^ 1U << last], outside));
    }
  }
  return width.back();
}

TEST_CASE("the treewidth of small graphs is exact") {
  std::mt19937 random(1);
  for (unsigned trial = 0; trial < 400; ++trial) {
    const unsigned size = 4 + trial % 8;
    std::vector<Edge> edges;
    for (unsigned a = 0; a < size; ++a) {
      for (unsigned b = 0; b < a; ++b) {
        if (random() % 100 < 20 + trial % 50) edges.emplace_back(a, b);
      }
    }
    const analysis::GraphShape shape = shape_of(size, edges);
    CHECK_FALSE(shape.treewidth_is_bound);
    CHECK(shape.treewidth == true_treewidth(size, edges));
  }
}

TEST_CASE("a width that is only a bound says so") {
  for (const std::uint32_t side : {4U, 8U, 20U}) {
    std::vector<Edge> grid;
    for (std::uint32_t at = 0; at < side * side; ++at) {
      if (at % side > 0) grid.emplace_back(at, at - 1);
      if (at >= side) grid.emplace_back(at, at - side);
    }
    const analysis::GraphShape shape = shape_of(side * side, grid);
    CHECK(shape.treewidth_is_bound == (side > 4));
    CHECK((shape.treewidth_is_bound ? shape.treewidth >= side : shape.treewidth == side));
  }
}

}  // namespace
}  // namespace sparqlens::test
