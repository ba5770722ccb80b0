#pragma once

#include <string>
#include <string_view>

#include "analyzer/algebra/query.h"
#include "analyzer/analysis/comparison/pair_verdict.h"
#include "analyzer/rdf/schema.h"

namespace sparqlens::analysis {

struct ComparedQuery {
  const Query& query;
  std::string_view text;
};

struct ComparisonOptions {
  Logic logic = Logic::standard;
  std::uint32_t effort = 1;
  /// Matches columns by their place, not by their name.
  bool by_position = false;
  Schema schema;
  std::string* smt_transcript = nullptr;
  /// As in Options.
  bool doubts_proofs = false;
};

/// The second query must have been parsed `after` the first.
Comparison compare(ComparedQuery first, ComparedQuery second, const ComparisonOptions& options);

}  // namespace sparqlens::analysis
