#pragma once

#include <span>
#include <vector>

#include "analyzer/rdf/term.h"

namespace sparqlens::eval {

using Row = std::span<const Term>;

/// A sequence of rows of one width. The empty Term is an unbound cell.
class Table {
 public:
  explicit Table(std::size_t width = 0) : width_(width) {}

  std::size_t width() const { return width_; }
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  Row operator[](std::size_t row) const { return {cells_.data() + row * width_, width_}; }
  /// Row after row.
  std::span<const Term> cells() const { return cells_; }
  std::span<Term> edit(std::size_t row) { return {cells_.data() + row * width_, width_}; }

  /// Copies a row of another table to the end, and gives the copy.
  std::span<Term> append(Row row) {
    cells_.insert(cells_.end(), row.begin(), row.end());
    return edit(size_++);
  }

  /// Adds a row of unbound cells, and gives it.
  std::span<Term> append() {
    cells_.resize(cells_.size() + width_);
    return edit(size_++);
  }

  void reserve(std::size_t size) { cells_.reserve(size * width_); }

  void truncate(std::size_t size) {
    size_ = size;
    cells_.resize(size * width_);
  }

 private:
  std::size_t width_;
  std::size_t size_ = 0;
  std::vector<Term> cells_;
};

}  // namespace sparqlens::eval
