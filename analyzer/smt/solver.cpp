#include "analyzer/smt/solver.h"

#include <algorithm>

#include "analyzer/smt/encode/goal.h"
#include "analyzer/smt/model/outliner.h"

namespace sparqlens::smt {

namespace {

constexpr std::uint32_t checks_per_effort = 64;
constexpr std::uint32_t attempts_per_effort = 6;
/// A model of a large problem costs more, and is no likelier to replay.
constexpr std::size_t nodes_per_attempt = 150;
/// After so many rounds of instances, new witnesses are sought among the terms already there.
constexpr int rounds_of_free_growth = 2;
constexpr std::size_t most_reused_terms = 8;
/// Of one pattern, between two checks.
constexpr std::size_t most_new_instances = 6;

/// One encoding of a problem, refined until it has no model or one that is as good as data.
class Refinement {
 public:
  Refinement(const Problem& problem, Z3Context& z3, bool has_switches)
      : problem_(problem),
        formulas_(problem.effort, problem.query.version),
        calculator_(problem.query, problem.effort),
        theory_(formulas_, calculator_),
        encoder_(problem, formulas_, theory_),
        session_(z3, formulas_, problem.effort, problem.transcript),
        goal_(encode_goal(problem, encoder_, formulas_, has_switches)) {
    if (goal_) formulas_.require(goal_);
  }

  Outcome solve() {
    if (!goal_) return Outcome::no_replay;
    if (problem_.accept) return find_data();
    return is_refuted({}) ? Outcome::refuted : Outcome::no_replay;
  }

  /// Leaves out one part after another for as long as the rest still clash. If the budget runs
  /// out, `core` holds the fewest that were shown to clash, if any were.
  void find_core(std::vector<Span>& core) {
    if (!goal_) return;
    std::vector<Span> all;
    for (const auto& entry : encoder_.switches()) all.push_back(entry.first);
    shrink(core, std::move(all));
    for (const Span part : std::vector(core)) {
      std::vector<Span> rest = core;
      if (std::erase(rest, part) != 0) shrink(core, rest);
    }
  }

 private:
  /// If `parts` clash, makes `core` those of them that the proof needs.
  void shrink(std::vector<Span>& core, std::vector<Span> parts) {
    std::vector<Node> switches;
    switches.reserve(parts.size());
    for (const Span part : parts) switches.push_back(encoder_.switches().at(part));
    checks_ = 0;
    if (!is_refuted(switches)) return;
    std::erase_if(parts, [&](Span part) { return !is_blamed(encoder_.switches().at(part)); });
    core = std::move(parts);
  }

  bool is_blamed(Node assumption) const {
    return std::ranges::count(session_.blamed(), assumption) != 0;
  }

  bool has_model(std::span<const Node> assumptions) {
    if (++checks_ > checks_per_effort * problem_.effort) throw eval::OutOfSteps();
    theory_.complete();
    return session_.has_model(assumptions);
  }

  bool is_refuted(std::span<const Node> assumptions) {
    while (has_model(assumptions)) {
      Model model(formulas_, session_);
      Support support(model);
      if (!refine(support)) return false;
    }
    return true;
  }

  Outcome find_data() {
    const Node searching = formulas_.call({.name = "searching"});
    // The last is the first to be given up.
    std::vector<Node> wishes{searching, formulas_.replayable(), formulas_.ordinary()};
    int rounds = 0;
    for (std::uint32_t attempts = 0; attempts < attempts_per_effort * problem_.effort;) {
      if (!has_model(wishes)) {
        const auto blamed = std::find_if(wishes.rbegin(), wishes.rend(),
                                         [&](Node wish) { return is_blamed(wish); });
        if (blamed == wishes.rend()) return Outcome::refuted;
        if (*blamed == searching) break;
        wishes.erase(std::prev(blamed.base()));
        continue;
      }
      Model model(formulas_, session_);
      Support support(model);
      const std::size_t old_count = encoder_.unknowns().size();
      if (refine(support)) {
        if (encoder_.unknowns().size() > old_count && ++rounds >= rounds_of_free_growth) {
          wishes.push_back(wish_to_reuse(support, old_count));
        }
        continue;
      }
      const Node failure = try_data(support);
      if (!failure) return Outcome::found;
      // A model that rests on what a replay does not do is worth one try.
      if (std::ranges::count(wishes, formulas_.replayable()) == 0 && problem_.effort == 1) break;
      formulas_.require(implies(searching, ~failure));
      attempts += 1 + static_cast<std::uint32_t>(formulas_.size() / nodes_per_attempt);
    }
    return Outcome::no_replay;
  }

  /// Works out the support of the goal, and adds the axioms that the model breaks on it. False if
  /// there is none.
  bool refine(Support& support) {
    support.explain(goal_);
    bool is_refined = false;
    std::size_t witnessed_count = 0;
    for (std::size_t before = SIZE_MAX; !is_refined && before != weight(support);) {
      for (; witnessed_count < support.existences().size(); ++witnessed_count) {
        const Literal claim = support.existences()[witnessed_count];
        if (claim.value) support.explain(encoder_.existence(claim.atom).witnessed);
      }
      before = weight(support);
      for (const Literal claim : std::vector(support.existences())) {
        if (!claim.value)
          is_refined = deny_instances(encoder_.existence(claim.atom), support) || is_refined;
      }
    }
    return theory_.refine(support.model(), support.used()) || is_refined;
  }

  static std::size_t weight(const Support& support) {
    return support.facts().size() + support.existences().size();
  }

  /// Either says of each instance that it would be a match, or adds to the support why it is none.
  bool deny_instances(const Existence& existence, Support& support) {
    std::vector<Node> matches;
    for (const Node instance : encoder_.instances(existence, support)) {
      const Node match = existence.enabled & instance;
      if (support.model().rules_out(match)) {
        support.explain(match);
      } else {
        matches.push_back(match);
      }
    }
    // Those that the model is known to break come first.
    std::ranges::stable_partition(
        matches, [&](Node match) { return support.model().truth(match).has_value(); });
    std::size_t added = 0;
    for (const Node match : matches) {
      if (added < most_new_instances && formulas_.require(implies(match, existence.holds))) ++added;
    }
    return added > 0;
  }

  /// Nested negation may ask for one new term after another, where a cycle would do.
  Node wish_to_reuse(const Support& support, std::size_t old_count) {
    std::vector<Node> old_terms;
    for (const Node fact : support.facts(triple_relation, World::late)) {
      for (const Node term : {fact->args[1], fact->args[3]}) {
        if (old_terms.size() < most_reused_terms && std::ranges::count(old_terms, term) == 0) {
          old_terms.push_back(term);
        }
      }
    }
    const Node wish = formulas_.fresh({.name = "reuse"});
    for (const Node unknown : std::span(encoder_.unknowns()).subspan(old_count)) {
      if (unknown->kinds != (kind::term & formulas_.possible_kinds())) continue;
      std::vector<Node> cases;
      cases.reserve(old_terms.size());
      for (const Node old : old_terms) cases.push_back(same(unknown, old));
      formulas_.require(implies(wish, formulas_.any(cases)));
    }
    return wish;
  }

  /// The constants that a made-up value had better not be: those of patterns, or else all.
  std::unordered_set<Term> avoided_terms(bool takes_all) const {
    std::unordered_set<Term> avoided;
    for (const Node node : takes_all ? formulas_.constants() : formulas_.calls()) {
      if (takes_all) avoided.insert(node->term);
      if (!node->plays(SymbolRole::fact)) continue;
      for (const Node term : node->args) avoided.insert(term->term);
    }
    return avoided;
  }

  /// The empty Node if a candidate is accepted; else what the next model should do without.
  Node try_data(const Support& support) {
    Outline outline = outline_of(support, theory_, compares_data(problem_.goal));
    Candidate refused;
    for (const bool is_retry : {false, true}) {
      outline.avoided = avoided_terms(is_retry);
      auto [candidate, unmet] = problem_.mend(outline);
      if (!unmet.empty()) {
        Node failure = formulas_.truth(true);
        for (const std::size_t at : entangled_with(outline, unmet)) {
          const Literal& obstacle = support.conditions()[at];
          failure = failure & obstacle.formula();
          failure = failure & support.model().branches(obstacle.atom);
        }
        return failure;
      }
      if (is_retry && candidate.data == refused.data && candidate.added == refused.added) break;
      if (problem_.accept(candidate)) return {};
      refused = std::move(candidate);
    }
    return conjunction(support.conditions()) & conjunction(support.existences()) &
           conjunction(support.choices()) & formulas_.all(support.facts());
  }

  Node conjunction(const std::vector<Literal>& literals) {
    std::vector<Node> parts;
    parts.reserve(literals.size());
    for (const Literal& literal : literals) parts.push_back(literal.formula());
    return formulas_.all(parts);
  }

  const Problem& problem_;
  Formulas formulas_;
  Calculator calculator_;
  Theory theory_;
  Encoder encoder_;
  Z3Session session_;
  Node goal_;
  std::uint32_t checks_ = 0;
};

}  // namespace

Reply solve(const Problem& problem) {
  Reply answer;
  Z3Context z3;
  try {
    answer.outcome = Refinement(problem, z3, false).solve();

    if (answer.outcome == Outcome::refuted && problem.wants_core) {
      Refinement(problem, z3, true).find_core(answer.core);
    }
  } catch (const eval::OutOfSteps&) {
    // A refutation stands even if its core could not be made smaller.
    return answer;
  }
  return answer;
}

}  // namespace sparqlens::smt
