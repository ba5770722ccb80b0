#pragma once

#include "analyzer/analysis/facts/facts.h"

namespace sparqlens::analysis {

/// For a pattern that the facts show to have no row, or never to match: the parts that they need
/// for that, none of which can be left out. In a very large query, only the place of the last
/// clash.
std::vector<Span> clashing_parts(const Query& query, const Facts& facts, const Pattern& pattern);

}  // namespace sparqlens::analysis
