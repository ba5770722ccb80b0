#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "analyzer/analysis/comparison.h"
#include "analyzer/project/examine.h"

namespace sparqlens::project {

struct Pair {
  std::array<std::string_view, 2> texts;
  /// Turtle, or empty; and what a message calls it.
  std::string_view schema;
  std::string schema_name = "schema";
  /// For the relative IRIs of the schema; those of the queries' settings where empty.
  std::string schema_base;
  bool by_position = false;
};

/// All that is known of two texts. Spans refer to those.
struct PairExamination {
  Status status = Status::internal_error;
  std::array<syntax::Parsed, 2> parsed;
  /// For a text that is no query, what `check` would say of that.
  std::array<std::vector<rules::Diagnostic>, 2> diagnostics;
  /// Why the two were not compared, unless the status is `ok`.
  std::string error;
  bool is_schema_faulty = false;
  analysis::Comparison comparison;

  const Query& query(std::size_t side) const { return parsed[side].queries.front(); }
};

/// An exception becomes the status `internal-error`. Safe to call from several threads at once.
PairExamination examine_pair(const Pair& pair, const Settings& settings);

}  // namespace sparqlens::project
