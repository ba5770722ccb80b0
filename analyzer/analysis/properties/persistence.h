#pragma once

#include <functional>
#include <vector>

#include "analyzer/analysis/prepared_query.h"
#include "analyzer/analysis/properties/watch.h"
#include "analyzer/analysis/verdict.h"

// The syntactic proof that rows persist: each row of a pattern has, on any larger data, a successor
// that agrees with it as far as the operators above can see.

namespace sparqlens::analysis {

/// An operator at which the proof fails.
struct Suspect {
  enum class Kind : std::uint8_t {
    /// An OPTIONAL, MINUS or EXISTS; `node` is its body.
    absence,
    group,
    slice,
  };

  Kind kind;
  const Pattern* node;
  Span span;
  /// For `group`: the aggregates that are observed and may change.
  std::vector<const Aggregate*> aggregates;
};

struct Persistence {
  /// The strongest ground that was needed; null if the proof failed.
  const Ground* ground = nullptr;
  std::vector<Suspect> suspects;
  /// The proof never relies on a triple still being there, so it holds when data shrinks too.
  bool is_constant = false;
};

/// `exact` asks for monotonicity, `keep` for weak monotonicity.
Persistence prove_persistence(const PreparedQuery& prepared, Need need);

/// Whether the rows of a pattern keep what `watch` observes, on the assumption that the bodies
/// which `stays_absent` accepts never come to match. Unlike the above, it also holds of rows that a
/// slice has not chosen yet.
bool persists(const PreparedQuery& prepared, const Pattern& pattern, const Watch& watch,
              const std::function<bool(const Pattern& body, const RowFacts& row)>& stays_absent);

}  // namespace sparqlens::analysis
