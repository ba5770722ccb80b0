#pragma once

#include <functional>

#include "analyzer/analysis/properties/persistence.h"
#include "analyzer/analysis/replay/replayer.h"
#include "analyzer/analysis/search/instance.h"
#include "analyzer/analysis/search/sketch.h"

// Candidates for witnesses, built from the query's own patterns.

namespace sparqlens::analysis::search {

/// Replays a candidate, and is true to end the search.
using AcceptData = std::function<bool(const Quads& data)>;
using AcceptPair = std::function<bool(const Quads& data, const Quads& added)>;

/// Numbered ways to reach one goal, the likeliest first. Each offer is true if one was accepted.
class Plans {
 public:
  explicit Plans(const PreparedQuery& prepared) : prepared_(&prepared) {}

  /// Offers data meant to give a row, one that binds a variable if `must_bind`.
  bool offer_solution(unsigned number, bool must_bind, eval::Budget& budget,
                      const AcceptData& accept);
  /// Offers pairs meant to lose a row at the suspect.
  bool offer_losses(const Suspect& suspect, unsigned number, eval::Budget& budget,
                    const AcceptPair& accept);

 private:
  /// False if an earlier plan came to the same sketch.
  bool is_new(const Sketch& sketch, bool folds);
  /// Whether it has a constraint that earlier plans have failed to meet, time and again.
  bool is_stuck(const Instance& instance) const;
  /// True if it has become a solution.
  bool fill(Instance& instance, bool folds);

  const PreparedQuery* prepared_;
  /// Fingerprints of sketches, and of constraints.
  std::vector<std::size_t> tried_, unmet_;
};

/// For "born on this day": offers a solution for each day of the year, all together.
bool offer_daily_solutions(const PreparedQuery& prepared, eval::Budget& budget,
                           const AcceptData& accept);

/// Offers one solution, and another that shows a different value.
bool offer_two_solutions(const PreparedQuery& prepared, eval::Budget& budget,
                         const AcceptPair& accept);

enum class Prospect : std::uint8_t {
  matches,
  /// It would, if NOW(), unknown functions and magic predicates gave what is needed.
  with_luck,
  doubtful,
};

/// Whether the plan can be met, with all its wishes. The query is not replayed: this only spares
/// the solver work.
Prospect prospect_of(const PreparedQuery& prepared, Plan plan, eval::Budget& budget);

struct StickingPoint {
  /// A condition that no repair could meet.
  const Expr* condition = nullptr;
  /// The innermost call that it reads whose value is not certain.
  const Expr* open = nullptr;
};

/// Why the first sketch of a solution, through `part` if that is given, is none.
StickingPoint sticking_point(const PreparedQuery& prepared, const Pattern* part,
                             eval::Budget& budget);

}  // namespace sparqlens::analysis::search
