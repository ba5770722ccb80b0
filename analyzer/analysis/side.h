#pragma once

#include <string>
#include <vector>

#include "analyzer/analysis/subject.h"

namespace sparqlens::analysis {

/// One of two queries that are compared.
struct Side {
  const Subject& subject;
  /// For each column of either query: what this one calls it, or nothing if it has no such column.
  std::vector<std::string> columns;

  const Query& query() const { return subject.query; }
  /// Of the outermost modifiers.
  std::uint64_t offset() const {
    return subject.top.slice != nullptr ? subject.top.slice->as<Slice>()->offset : 0;
  }
  std::uint64_t limit() const { return subject.top.limit().value_or(UINT64_MAX); }
  bool is_ordered() const { return subject.top.order != nullptr; }
  bool is_reduced() const {
    return subject.top.distinct != nullptr && subject.top.distinct->as<Distinct>()->reduced;
  }
  /// Whether it gives each row once by its form or by DISTINCT.
  bool is_set() const {
    return query().form != Form::select || (subject.top.distinct != nullptr && !is_reduced());
  }
};

}  // namespace sparqlens::analysis
