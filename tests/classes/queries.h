#pragma once

#include <string>

#include "tests/soundness/generator.h"

namespace sparqlens::test {

/// A query of few patterns, so that links do take part in its solutions, with the constructs that
/// tell a long chain from a short one: counts, slices, and tests on the text of IRIs.
std::string query_about_links(Generator& random);

/// Mostly a query that starts from an IRI, and has an anchor for each pattern or just lacks one.
std::string query_about_anchors(Generator& random);

}  // namespace sparqlens::test
