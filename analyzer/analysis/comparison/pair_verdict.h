#pragma once

#include "analyzer/analysis/verdict.h"

namespace sparqlens::analysis {

/// A verdict on two queries. The witness of a *no* has the row that tells them apart.
struct PairVerdict {
  Verdict verdict;
  /// As Difference::counts.
  std::optional<std::array<std::uint64_t, 2>> counts;
};

struct Comparison {
  /// How the first query stands to the second.
  enum class Relation : std::uint8_t { equivalent, narrower, wider, different, unknown };
  /// What differs besides the rows.
  enum class Note : std::uint8_t { form, columns, column_order, order, dataset };

  /// Whether the first is contained in the second, and the second in the first.
  std::array<PairVerdict, 2> contained;
  /// Only of equivalent queries.
  std::optional<PairVerdict> same_duplicates;
  std::vector<Note> notes;
  std::vector<std::string_view> assumptions;

  Relation relation() const;
};

std::string_view name_of(Comparison::Relation relation);
std::string_view name_of(Comparison::Note note);

}  // namespace sparqlens::analysis
