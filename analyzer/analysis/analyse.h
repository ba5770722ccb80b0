#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/algebra/query.h"
#include "analyzer/analysis/facts/facts.h"
#include "analyzer/analysis/verdict.h"

namespace sparqlens::analysis {

struct Options {
  Logic logic = Logic::standard;
  /// The number of seeds; nothing stands for some nonempty set.
  std::optional<std::size_t> seed_count;
  /// Multiplies the step budget of the search and of the solver.
  std::uint32_t effort = 1;
  /// If set, the problems posed to the solver are appended in SMT-LIB.
  std::string* smt_transcript = nullptr;
};

/// A part that can never match where it stands. Parts inside it are not listed again.
struct DeadPart {
  enum class Role : std::uint8_t { union_branch, optional, minus, exists, not_exists };

  Role role;
  const Pattern* body;
  /// The branch, or the whole OPTIONAL, MINUS or EXISTS clause.
  Span span;
  /// The parts that clash.
  std::vector<Span> core;
};

/// Points into the query, which must outlive it.
struct Analysis {
  Facts facts;
  std::vector<std::string_view> fragments;
  std::vector<std::string_view> assumptions;
  Verdict satisfiable, nontrivially_satisfiable, monotonic, weakly_monotonic;
  std::array<Computability, std::size(every_semantics)> computability;
  /// Empty for an unsatisfiable query.
  std::vector<DeadPart> dead_parts;
  bool used_solver = false;

  const Computability& under(Semantics semantics) const {
    return computability[static_cast<std::size_t>(semantics)];
  }
};

/// The outcome depends on the query and the options alone.
Analysis analyse(const Query& query, const Options& options = {});

}  // namespace sparqlens::analysis
