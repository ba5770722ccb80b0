#pragma once

#include "tests/generator/generator.h"

namespace sparqlens::test {

/// The text of a query after one or two small edits. Some keep its meaning, and the others are
/// near misses.
std::string edited_query(Derivation drawn, Generator& generator);

}  // namespace sparqlens::test
