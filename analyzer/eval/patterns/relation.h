#pragma once

#include <vector>

#include "analyzer/algebra/expression.h"
#include "analyzer/eval/context.h"

namespace sparqlens::eval {

/// Finished rows that others are joined with: VALUES, or the result of a subquery.
class Relation {
 public:
  struct Entry {
    std::uint32_t term_id, row;
  };

  /// The cells must outlive it.
  Relation(std::vector<VarId> columns, std::span<const Term> cells, std::size_t size)
      : columns_(std::move(columns)), cells_(cells), size_(size) {}

  const std::vector<VarId>& columns() const { return columns_; }
  std::size_t size() const { return size_; }
  Row operator[](std::size_t row) const {
    return cells_.subspan(row * columns_.size(), columns_.size());
  }

  /// Counts a visit. An index pays only from the second on.
  bool wants_index() { return visits_++ > 0 && size_ > 8; }
  /// The rows with this term in a column; for the empty Term, those that may hold anything.
  std::span<const Entry> rows_with(std::size_t column, Term term, Context& context);

 private:
  std::vector<VarId> columns_;
  std::span<const Term> cells_;
  std::size_t size_;
  std::size_t visits_ = 0;
  std::vector<std::vector<Entry>> indexes_;
};

}  // namespace sparqlens::eval
