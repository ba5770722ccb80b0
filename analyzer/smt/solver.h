#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "analyzer/algebra/query.h"
#include "analyzer/rdf/quad.h"

namespace sparqlens::smt {

/// What to look for. A refutation holds for all data, finite or not.
enum class Goal : std::uint8_t {
  /// Data that gives a row.
  row,
  /// Data that gives a row that binds a variable.
  binding_row,
  /// `data` with a row that `data` and `added` together lack.
  lost_row,
  /// The same, where no row of the larger result contains it either.
  weakly_lost_row,
  /// Data on which `Problem::part` matches where it stands.
  live_part,
  /// Data with a row of one query that another lacks.
  missing_row,
};

/// Whether the goal is about `data` and `added`, and not one dataset.
constexpr bool compares_data(Goal goal) {
  return goal == Goal::lost_row || goal == Goal::weakly_lost_row;
}

/// A candidate is made to show its goal with NOW() at each of these.
inline constexpr std::array<std::string_view, 2> replay_instants{"2025-02-03T04:05:06Z",
                                                                 "2100-11-24T21:37:48Z"};

struct Candidate {
  std::vector<Quad> data, added;
};

struct Outline;

struct Mended {
  Candidate candidate;
  /// The conditions of the outline that could not be made to hold.
  std::vector<std::size_t> unmet;
};

/// Two queries of one form, read without their outermost LIMIT and OFFSET. One of them continues
/// the numbering of the other, and is the `query` of the problem.
struct Rivalry {
  const Query& giver;
  const Query& rival;
  /// For each column of a SELECT, its variable in either, if any.
  std::vector<std::pair<std::optional<VarId>, std::optional<VarId>>> columns;
};

struct Problem {
  const Query& query;
  Goal goal = Goal::row;
  Logic logic = Logic::standard;
  /// For `live_part`: a UNION branch, or the body of an OPTIONAL, MINUS or EXISTS.
  const Pattern* part = nullptr;
  /// Parts that are taken to have no solutions.
  std::span<const Pattern* const> dropped;
  const Rivalry* rivalry = nullptr;
  /// Replays a candidate, and is true if it shows the goal. Where empty, only a refutation is
  /// wanted, and no model is turned into data.
  std::function<bool(const Candidate&)> accept;
  /// Makes a candidate of what a model says; needed with `accept`.
  std::function<Mended(const Outline&)> mend;
  bool wants_core = false;
  /// Scales every limit of the solver; 1 is the default budget.
  std::uint32_t effort = 1;
  /// If set, each problem posed is appended in SMT-LIB.
  std::string* transcript = nullptr;
};

enum class Outcome : std::uint8_t {
  refuted,
  /// `accept` took a candidate.
  found,
  /// The encoding has models, but none gave data that replays.
  no_replay,
  out_of_budget,
};

struct Reply {
  Outcome outcome = Outcome::out_of_budget;
  /// With `refuted` and `wants_core`: parts that clash, none of which can be left out.
  std::vector<Span> core;
};

/// The answer depends on the problem alone. Safe to call from several threads at once.
Reply solve(const Problem& problem);

}  // namespace sparqlens::smt
