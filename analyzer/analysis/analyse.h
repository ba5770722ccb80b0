#pragma once

#include <vector>

#include "analyzer/algebra/query.h"
#include "analyzer/analysis/facts/facts.h"
#include "analyzer/analysis/verdict.h"

namespace sparqlens::analysis {

/// A part that can never match where it stands. Parts inside it are not listed again.
struct DeadPart {
  enum class Role : std::uint8_t { union_branch, optional, minus, exists, not_exists };

  Proof proof;
  Role role;
  /// The id of the pattern.
  std::uint32_t body;
  /// The branch, or the whole OPTIONAL, MINUS or EXISTS clause.
  Span span;
  /// The parts that clash.
  std::vector<Span> core;
};

struct Fit;

struct Analysis : Verdicts {
  Facts facts;
  /// Empty for an unsatisfiable query.
  std::vector<DeadPart> dead_parts;
  /// Null unless `on_data` was decided.
  std::shared_ptr<const Fit> fit;
  bool used_solver = false;
};

/// The outcome depends on the query and the options alone.
Analysis analyse(const Query& query, const Options& options = {});

}  // namespace sparqlens::analysis
