#pragma once

#include "analyzer/analysis/properties/watch.h"

namespace sparqlens::analysis {

/// Whether an OPTIONAL matches for every row on its left, because its triples are among those that
/// the left side requires, up to the names of its own variables.
bool cannot_fail(const LeftJoin& optional, const Facts& facts);

/// Whether an OPTIONAL changes no row, because the same one stands earlier in its chain and nothing
/// between them binds its variables.
bool repeats_earlier(const LeftJoin& optional, const Facts& facts);

/// Whether the joins above an OPTIONAL require its very triples, and so drop each row that it
/// leaves unmatched.
bool is_required_beside(const LeftJoin& optional, const Joins* joins);

/// Whether the body of an EXISTS asks the data only for triples that each row of `input` has
/// matched, so that its outcome depends on the row alone.
bool reads_only_matched(const Pattern& body, const Pattern& input);

}  // namespace sparqlens::analysis
