#include "analyzer/smt/model/local_search.h"

#include <algorithm>
#include <cmath>

#include "analyzer/rdf/value.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/smt/solver.h"

namespace sparqlens::smt {

namespace {

/// Besides one for each condition.
constexpr std::size_t spare_steps = 16;

}  // namespace

LocalSearch::LocalSearch(Valuation& valuation, const Support& support,
                         std::unordered_set<Term> avoided, unsigned variant)
    : valuation_(valuation), avoided_(std::move(avoided)), variant_(variant) {
  std::vector<std::size_t> stored;
  for (const Node fact : support.facts()) {
    for (const Node term : fact->args) valuation_.collect(term, stored);
  }
  for (const Literal& literal : support.conditions()) {
    Condition& condition = conditions_.emplace_back(Condition{literal});
    condition.reads_clock = valuation_.collect(literal.atom, condition.unknowns);
  }
  readers_.resize(valuation_.size());
  changed_at_.resize(valuation_.size());
  for (std::size_t at = 0; at < conditions_.size(); ++at) {
    conditions_[at].holds = holds(conditions_[at]);
    for (const std::size_t unknown : conditions_[at].unknowns) readers_[unknown].push_back(at);
  }
}

bool LocalSearch::holds(const Condition& condition) {
  bool all = valuation_.holds(condition.literal);
  for (std::size_t at = 1; all && condition.reads_clock && at < replay_instants.size(); ++at) {
    valuation_.set_clock(at);
    all = valuation_.holds(condition.literal);
  }
  valuation_.set_clock(0);
  return all;
}

int LocalSearch::gain(const Move& move) {
  const Term before = valuation_[move.unknown].value;
  valuation_.set(move.unknown, move.value);
  int total = 0;
  for (const std::size_t at : readers_[move.unknown]) {
    const Condition& condition = conditions_[at];
    if (holds(condition) != condition.holds)
      total += condition.holds ? -condition.weight : condition.weight;
  }
  valuation_.set(move.unknown, before);
  return total;
}

/// The model tells the unknowns apart, and a negation may rest on that.
bool LocalSearch::collides(const Move& move) const {
  for (std::size_t other = 0; other < valuation_.size(); ++other) {
    if (other != move.unknown && valuation_[other].value == move.value) return true;
  }
  return avoided_.contains(move.value);
}

void LocalSearch::make(const Move& move) {
  tried_.emplace(move.unknown, valuation_[move.unknown].value.id());
  valuation_.set(move.unknown, move.value);
  for (const std::size_t at : readers_[move.unknown])
    conditions_[at].holds = holds(conditions_[at]);
}

/// Makes the best move that is proposed for a condition; false if none is.
bool LocalSearch::mend(Condition& condition, unsigned step) {
  std::optional<Move> best;
  int best_score = 0;
  for (const Move& move :
       Proposer(valuation_, variant_ + step / 4).for_condition(condition.literal)) {
    if (tried_.contains({move.unknown, move.value.id()})) continue;
    const bool is_odd = collides(move) || valuation_[move.unknown].is_constant;
    const int score = 2 * gain(move) - (is_odd ? 1 : 0);
    // Where no move helps by itself, the unknowns take turns, as several may have to change.
    const bool is_due = best && score == best_score && score <= 0 &&
                        changed_at_[move.unknown] < changed_at_[best->unknown];
    if (!best || score > best_score || is_due) {
      best = move;
      best_score = score;
    }
  }
  if (best_score <= 0) ++condition.weight;
  if (!best) return false;
  changed_at_[best->unknown] = step + 1;
  make(*best);
  return true;
}

bool LocalSearch::run() {
  const auto fails = [](const Condition& condition) { return !condition.holds; };
  const auto steps = spare_steps + 2 * std::ranges::count_if(conditions_, fails);
  auto next = conditions_.begin();
  for (unsigned step = 0; step < steps; ++step) {
    next = std::find_if(next, conditions_.end(), fails);
    if (next == conditions_.end()) next = std::ranges::find_if(conditions_, fails);
    if (next == conditions_.end() || !mend(*next++, step)) break;
  }
  if (std::ranges::any_of(conditions_, fails)) return false;
  for (std::size_t unknown = 0; unknown < valuation_.size(); ++unknown) simplify(unknown);
  return true;
}

/// Takes the plainest value on which all conditions still hold.
void LocalSearch::simplify(std::size_t unknown) {
  const Valuation::Unknown& current = valuation_[unknown];
  if (current.is_constant) return;
  TermPool& terms = valuation_.terms();
  std::vector<Move> plainer{{unknown, valuation_.sample(kind::iri, current.name)}};
  if (const std::optional<double> number = approximate_number(current.value)) {
    const Decimal exact = value_of(current.value).is_exact_number() ? value_of(current.value).exact
                          : std::abs(*number) < 1e15 ? Decimal(static_cast<std::int64_t>(*number))
                                                     : Decimal(0);
    for (const Decimal& whole : {exact.floor(), exact.ceil(), exact.floor() + Decimal(1)}) {
      plainer.push_back({unknown, terms.literal(whole.to_string(), vocabulary::xsd_integer)});
    }
  } else if (kind_of(current.value) != kind::date_time) {
    plainer.push_back({unknown, terms.string(current.name)});
  }
  if (collides({unknown, current.value})) {
    std::ranges::copy(Proposer(valuation_, variant_).near(unknown), std::back_inserter(plainer));
  }
  for (const Move& move : plainer) {
    if ((kind_of(move.value) & current.node->kinds) == 0 || collides(move)) continue;
    if (move.value == current.value) return;
    if (gain(move) == 0) return make(move);
  }
}

std::vector<Literal> LocalSearch::obstacles() const {
  std::vector<bool> is_troubled(readers_.size());
  for (const Condition& condition : conditions_) {
    if (condition.holds && condition.weight == 1) continue;
    for (const std::size_t unknown : condition.unknowns) is_troubled[unknown] = true;
  }
  std::vector<Literal> found;
  for (const Condition& condition : conditions_) {
    if (!condition.holds ||
        std::ranges::any_of(condition.unknowns, [&](std::size_t at) { return is_troubled[at]; })) {
      found.push_back(condition.literal);
    }
  }
  return found;
}

}  // namespace sparqlens::smt
