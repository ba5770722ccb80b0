#include "analyzer/analysis/replay/row_comparison.h"

#include <algorithm>
#include <unordered_set>

#include "analyzer/rdf/quad.h"

namespace sparqlens::analysis {

namespace {

/// Up to this many rows, comparing each pair is cheaper than hashing.
constexpr std::size_t most_scanned_rows = 8;

bool surely_differs(Term cell, Term other, Likeness likeness) {
  if (cell.is_arbitrary() || other.is_arbitrary()) return false;
  // Each evaluation mints its own blank nodes.
  if (cell.is_minted() && other.is_minted()) return false;
  if (cell.is_triple() && other.is_triple()) {
    return surely_differs(cell.subject(), other.subject(), likeness) ||
           cell.predicate() != other.predicate() ||
           surely_differs(cell.object(), other.object(), likeness);
  }
  return cell != other && (cell || likeness == Likeness::equal);
}

bool surely_differs(eval::Row row, eval::Row other, Likeness likeness) {
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (surely_differs(row[i], other[i], likeness)) return true;
  }
  return false;
}

struct RowHash {
  std::size_t operator()(eval::Row row) const { return hash_by_address(row); }
};

struct RowsEqual {
  bool operator()(eval::Row a, eval::Row b) const { return std::ranges::equal(a, b); }
};

}  // namespace

std::optional<std::size_t> find_missing_row(const eval::Table& rows, const eval::Table& others,
                                            Likeness likeness, eval::Budget& budget) {
  std::unordered_set<eval::Row, RowHash, RowsEqual> present;
  if (rows.size() > most_scanned_rows) {
    for (std::size_t i = 0; i < others.size(); ++i) present.insert(others[i]);
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (!present.empty() && present.contains(rows[i])) continue;
    std::size_t other = 0;
    while (other < others.size() && surely_differs(rows[i], others[other], likeness)) ++other;
    budget.spend(other + 1);
    if (other == others.size()) return i;
  }
  return std::nullopt;
}

}  // namespace sparqlens::analysis
