#include "analyzer/eval/patterns/row_set.h"

#include <algorithm>

#include "analyzer/rdf/quad.h"

namespace sparqlens::eval {

RowSet::Entry RowSet::insert(Row row) {
  const std::size_t size = rows_.size();
  if (slots_.size() <= size * 2) {
    slots_.assign(std::max<std::size_t>(slots_.size(), 4) * 4, 0);
    for (std::uint32_t at = 0; at < size; ++at) slot(rows_[at]) = at + 1;
  }
  std::uint32_t& found = slot(row);
  if (found != 0) return {found - 1, false};
  found = static_cast<std::uint32_t>(size + 1);
  rows_.append(row);
  return {size, true};
}

std::uint32_t& RowSet::slot(Row row) {
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash_by_address(row) & mask;
  while (slots_[at] != 0 && !std::ranges::equal(rows_[slots_[at] - 1], row)) at = (at + 1) & mask;
  return slots_[at];
}

}  // namespace sparqlens::eval
