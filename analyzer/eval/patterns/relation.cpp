#include "analyzer/eval/patterns/relation.h"

#include <algorithm>

namespace sparqlens::eval {

std::span<const Relation::Entry> Relation::rows_with(std::size_t column, Term term,
                                                     Context& context) {
  indexes_.resize(columns_.size());
  std::vector<Entry>& index = indexes_[column];
  if (index.empty()) {
    context.budget.spend(size_);
    index.reserve(size_);
    for (std::uint32_t row = 0; row < size_; ++row) {
      const Term cell = (*this)[row][column];
      index.push_back({context.has_known_identity(cell) ? cell.id() : 0, row});
    }
    std::ranges::stable_sort(index, {}, &Entry::term_id);
  }
  const auto found = std::ranges::equal_range(index, term.id(), {}, &Entry::term_id);
  return {found.begin(), found.end()};
}

}  // namespace sparqlens::eval
