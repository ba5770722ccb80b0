#pragma once

#include "analyzer/eval/table.h"

namespace sparqlens::eval {

/// Distinct rows, numbered in the order of their arrival.
class RowSet {
 public:
  struct Entry {
    std::size_t number;
    bool is_new;
  };

  explicit RowSet(std::size_t width) : rows_(width) {}

  Entry insert(Row row);
  const Table& rows() const { return rows_; }
  Table take_rows() && { return std::move(rows_); }

 private:
  std::uint32_t& slot(Row row);

  Table rows_;
  /// A row's number plus one; 0 where free.
  std::vector<std::uint32_t> slots_;
};

}  // namespace sparqlens::eval
