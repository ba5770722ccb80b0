#include <algorithm>

#include "analyzer/analysis/search/nearby.h"
#include "analyzer/analysis/search/steering.h"
#include "analyzer/eval/functions/engine_functions.h"

namespace sparqlens::analysis::search {

namespace {
constexpr std::size_t most_samples = 3;
}  // namespace

bool Steering::set_engine_call(At call, Term target) {
  if (!eval::is_engine_function(call.expression.term)) return false;
  for (std::size_t moved = 0; moved < call.arity(); ++moved) {
    if (!is_steerable(call[moved])) continue;
    std::vector<Term> present(call.arity());
    for (std::size_t i = 0; i < present.size(); ++i) present[i] = value(call[i]);
    const std::vector<Term> samples =
        eval::sample_arguments(terms(), call.expression.term, present, moved, target);
    if (!samples.empty())
      set_value(call[moved], samples[choose(std::min(samples.size(), most_samples))]);
  }
  return true;
}

bool Steering::set_days_between(At difference, double days) {
  const bool moves_right =
      is_steerable(difference[1]) && (!is_steerable(difference[0]) || choose(2) == 1);
  const Term fixed = value(difference[moves_right ? 0 : 1]);
  return set_value(difference[moves_right ? 1 : 0],
                   shifted_by_days(terms(), fixed, moves_right ? -days : days));
}

bool Steering::set_triple_call(At call, Term target) {
  if (call.op() == Op::triple) {
    return target.is_triple() && set_value(call[0], target.subject()) &&
           set_value(call[1], target.predicate()) && set_value(call[2], target.object());
  }
  if (!set_kind(call[0], kind::triple) || !value(call[0]).is_triple()) return false;
  const Term whole = value(call[0]);
  return set_value(call[0], terms().triple(call.op() == Op::subject ? target : whole.subject(),
                                           call.op() == Op::predicate ? target : whole.predicate(),
                                           call.op() == Op::object ? target : whole.object()));
}

bool Steering::set_direction(At at, Direction direction) {
  const Term present = value(at);
  const bool is_tagged = present.is_literal() && !present.language().empty();
  return set_value(at, terms().tagged(present.is_literal() ? present.text() : "text",
                                      is_tagged ? present.language() : "en", direction));
}

}  // namespace sparqlens::analysis::search
