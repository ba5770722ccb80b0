#pragma once

#include "analyzer/eval/context.h"

namespace sparqlens::eval {

/// Solutions on their way through ORDER BY, DISTINCT and a slice. Each row holds the projected
/// cells and then the values of the keys.
class Sequence {
 public:
  Sequence(Context& context, Table rows, std::span<const OrderKey> keys);

  /// `counted` says whether the number of rows that stay will matter.
  void remove_duplicates(bool reduced, bool counted);
  /// The projected cells of the rows in the slice.
  Table slice(const Slice& slice);

 private:
  Row projected(std::size_t position) const { return rows_[order_[position]].first(width_); }
  Term key(std::size_t position, std::size_t number) const {
    return rows_[order_[position]][width_ + number];
  }
  void sort();
  std::pair<std::size_t, std::size_t> unordered_around(std::size_t cut) const;
  bool is_lucky_cut(std::size_t cut) const;

  Context& context_;
  Table rows_;
  std::span<const OrderKey> keys_;
  std::size_t width_;
  /// The row at each position.
  std::vector<std::uint32_t> order_;
  /// The positions that DISTINCT has left.
  std::vector<std::uint32_t> kept_;
};

/// Whether open values leave it unsure which rows are equal in their first `width` cells.
bool may_coincide(const Context& context, const Table& rows, std::size_t width);

}  // namespace sparqlens::eval
