#include <doctest/doctest.h>

#include <algorithm>

#include "analyzer/rdf/dataset.h"

using namespace sparqlens;

TEST_CASE("every lookup agrees with a scan, as the dataset grows past its index") {
  TermPool terms;
  const auto node = [&](int n) { return n == 0 ? Term() : terms.iri(std::to_string(n)); };
  Dataset data;
  for (int n = 0; n < 400; ++n) {
    // The third predicate is rare, and the fourth is absent.
    const Quad quad{node(1 + n % 7), node(n % 50 == 0 ? 3 : 1 + n % 2), node(1 + n % 31),
                    node(n % 3)};
    REQUIRE(data.add(quad));
    REQUIRE_FALSE(data.add(quad));
    for (int shape = 0; shape < 16; ++shape) {
      const Probe probe{
          {node(shape % 2), node(shape / 2 % 2 * (1 + n % 4)), node(shape / 4 % 2), node(n % 3)},
          shape >= 8};
      const std::size_t expected =
          std::ranges::count_if(data.quads(), [&](const Quad& q) { return probe.matches(q); });
      std::size_t found = 0;
      for (Dataset::Cursor cursor = data.find(probe); cursor.next() != nullptr;) ++found;
      REQUIRE(found == expected);
      REQUIRE(data.count(probe) == expected);
    }
  }
  CHECK(data.graph_names().size() == 2);
}
