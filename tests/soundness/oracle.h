#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "analyzer/eval/evaluator.h"
#include "analyzer/smt/solver.h"
#include "tests/generator/generator.h"

namespace sparqlens::test {

/// Whether two engines may give different rows, or the verdicts set a part of the query aside.
bool leaves_choices(const Query& query);

/// A few quads that fit the patterns of a query, with the terms that its version has.
std::vector<Quad> quads_for(const Query& query, Generator& generator);

/// The results of a query on every subset of a few quads that fit its patterns. Each question is
/// answered by data that shows the thing asked for, or by nothing.
class Oracle {
 public:
  Oracle(const Query& query, Logic logic, Generator& generator);

  /// For any goal but `live_part`.
  std::optional<std::string> example_of(smt::Goal goal) const;
  /// Data on which the result is not that of no data.
  std::optional<std::string> example_of_change() const;
  /// Data that lacks a row which no data gives.
  std::optional<std::string> example_of_first_loss() const;
  /// Data on which the result would be another if the patterns with these ids had no solutions.
  std::optional<std::string> example_of_life(std::span<const std::uint32_t> parts) const;

 private:
  std::vector<Quad> subset(std::size_t members) const;
  eval::Result result_on(const Query& query, std::size_t members) const;

  const Query& query_;
  eval::Options options_;
  std::vector<Quad> quads_;
  /// By subset, with a bit for each quad.
  std::vector<eval::Result> results_;
};

}  // namespace sparqlens::test
