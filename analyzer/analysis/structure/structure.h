#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "analyzer/algebra/query.h"
#include "analyzer/analysis/structure/shape.h"

namespace sparqlens::analysis {

/// What studies of query logs report.
struct Structure {
  /// Triple patterns as they are written: one with a path counts once.
  std::uint64_t triples = 0;
  /// Operators, aggregates and kinds of path, in alphabetical order.
  std::vector<std::string_view> features;
  /// Of the graph whose nodes are the subjects and objects of all patterns.
  GraphShape shape;
};

/// `text` is what the query was parsed from.
Structure structure_of(const Query& query, std::string_view text);

bool is_aggregate_feature(std::string_view feature);
bool is_path_feature(std::string_view feature);

}  // namespace sparqlens::analysis
