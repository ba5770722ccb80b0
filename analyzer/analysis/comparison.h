#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/algebra/query.h"
#include "analyzer/analysis/verdict.h"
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
};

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

/// The second query must have been parsed `after` the first.
Comparison compare(ComparedQuery first, ComparedQuery second, const ComparisonOptions& options);

}  // namespace sparqlens::analysis
