#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "analyzer/analysis/facts/facts.h"

namespace sparqlens::analysis {

/// What must be true of a variable in the row that succeeds a given row when data is added.
enum class Need : std::uint8_t {
  nothing,
  /// If it was bound, it is bound to something.
  bound,
  /// As `keep`, except that a COUNT may grow.
  rise,
  /// If it was bound, it has the same value.
  keep,
  /// Besides, if it was unbound it stays so.
  exact,
};

/// From the innermost: the joins that a pattern's rows reach whole and in their own graph, and
/// that they must pass in order to matter.
struct Joins {
  const Pattern& join;
  const Joins* outer;
};

/// What the operators above a pattern observe of its rows.
class Watch {
 public:
  explicit Watch(std::size_t variable_count) : variables_(variable_count) {}

  Need need(VarId var) const {
    const Entry& entry = variables_[var];
    return entry.demanded ? std::min(entry.need, Need::keep) : entry.need;
  }
  void raise(VarId var, Need need) { variables_[var].need = std::max(variables_[var].need, need); }

  /// Whether the rows that leave it unbound are dropped further up.
  bool demands(VarId var) const { return variables_[var].demanded; }
  void set_demand(VarId var, bool demanded) { variables_[var] = {need(var), demanded}; }

  /// Whether any variable that such a row may bind is observed.
  bool observes(const RowFacts& row) const {
    return std::ranges::any_of(row.entries(),
                               [&](const auto& entry) { return need(entry.var) != Need::nothing; });
  }

  /// Rows are counted, so two rows may not share a successor.
  bool counting = false;
  const Joins* joins = nullptr;

 private:
  struct Entry {
    Need need = Need::nothing;
    bool demanded = false;
  };

  std::vector<Entry> variables_;
};

/// Which outcomes of an expression must stay as they are.
enum class Stays : std::uint8_t { when_true, when_false, when_valued, always };

/// An EXISTS whose outcome is observed.
struct ObservedTest {
  const Expr* test;
  /// Only a match must stay a match.
  bool is_positive;
};

/// Raises the needs of the variables that an expression reads, so that its outcome stays as asked
/// provided that the tests added to `tests` do.
void observe(const Expr& expression, Stays stays, Logic logic, Dialect dialect, Watch& watch,
             std::vector<ObservedTest>& tests);

}  // namespace sparqlens::analysis
