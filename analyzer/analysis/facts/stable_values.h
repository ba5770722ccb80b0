#pragma once

#include "analyzer/analysis/facts/facts.h"

// Aggregates and slices that cannot react to more data.

namespace sparqlens::analysis {

/// Whether the pattern itself, without its operands, can bind the variable.
bool is_binder(const Pattern& pattern, VarId var);

/// Whether each row that binds the first variable binds the second too.
bool binds_along(const Pattern& pattern, VarId first, VarId second, const Facts& facts);

/// Whether the variable itself is a key.
bool groups_by(const Group& group, VarId var);

/// Whether an aggregate has the same value for every group that has the same keys.
bool is_fixed_by_keys(const Aggregate& aggregate, const Group& group, const Facts& facts);

/// Whether a key is bound only by the OPTIONAL right under the group, which sees no more of a row
/// than its other keys. Whatever it comes to match for one row of a group, it matches for all.
bool fills_for_whole_group(const GroupKey& key, const Group& group, const Facts& facts);

/// At most how many rows a pattern has, with duplicates; 2^32 - 1 where no bound is known.
std::uint64_t most_rows(const Pattern& pattern, const Facts& facts);

/// Whether a Slice's input never has more rows than its limit.
bool never_cuts(const Pattern& slice, const Facts& facts);

/// Whether a key of the ORDER BY under a Slice can tell two rows apart.
bool order_matters(const Pattern& slice, const Facts& facts);

}  // namespace sparqlens::analysis
