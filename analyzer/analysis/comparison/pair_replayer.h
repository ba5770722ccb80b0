#pragma once

#include <array>
#include <functional>
#include <optional>

#include "analyzer/analysis/comparison/side.h"
#include "analyzer/analysis/replay/replayer.h"
#include "analyzer/rdf/schema.h"

namespace sparqlens::analysis {

/// Data on which two queries differ.
struct Difference {
  WitnessPtr witness;
  /// Of the first query and the second. For duplicates: how often each gives the row. For a row
  /// that is missing only for want of room under a LIMIT: how many rows each can give.
  std::optional<std::array<std::uint64_t, 2>> counts;
  /// It would show nothing if the label service bound nothing, or the engine's functions were
  /// unknown.
  bool needs_labels = false, needs_engine = false;
};

/// Runs two queries on candidates, after closing those under a schema. Both checks may throw
/// eval::OutOfSteps.
class PairReplayer {
 public:
  PairReplayer(const std::array<Side, 2>& sides, std::array<Replayer*, 2> replayers,
               const Schema& schema);

  /// A row that one side may give, in a result that lies within no result of the other.
  std::optional<Difference> missing_row(std::size_t giver, Quads data);
  /// A row that the two give, but not equally often.
  std::optional<Difference> unequal_count(Quads data);

 private:
  struct Rows;
  using Check = std::function<bool(const Quads&, const eval::Options&, Witness&, Difference&)>;

  std::optional<Rows> rows_of(std::size_t side, const Quads& data, const eval::Options& view);
  std::optional<Difference> confirm(Quads data, const Check& check);
  NamedRow named(std::size_t side, eval::Row row) const;

  const std::array<Side, 2>& sides_;
  std::array<Replayer*, 2> replayers_;
  const Schema& schema_;
  const std::vector<eval::Options>& views_;
  eval::Options without_labels_, without_engine_, without_either_;
};

}  // namespace sparqlens::analysis
