#pragma once

#include <string>
#include <vector>

#include "analyzer/analysis/prepared_query.h"

namespace sparqlens::analysis {

/// One of two queries that are compared.
struct Side {
  const PreparedQuery& prepared;
  /// For each column of either query: what this one calls it, or nothing if it has no such column.
  std::vector<std::string> columns;

  const Query& query() const { return prepared.query; }
  /// Of the outermost modifiers.
  std::uint64_t offset() const {
    return prepared.top.slice != nullptr ? prepared.top.slice->as<Slice>()->offset : 0;
  }
  std::uint64_t limit() const { return prepared.top.limit().value_or(UINT64_MAX); }
  bool is_ordered() const { return prepared.top.order != nullptr; }
  bool is_reduced() const {
    return prepared.top.distinct != nullptr && prepared.top.distinct->as<Distinct>()->reduced;
  }
  /// Whether it gives each row once by its form or by DISTINCT.
  bool is_set() const {
    return query().form != Form::select || (prepared.top.distinct != nullptr && !is_reduced());
  }
};

}  // namespace sparqlens::analysis
