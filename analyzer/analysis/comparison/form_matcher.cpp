#include "analyzer/analysis/comparison/form_matcher.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "analyzer/platform/stack_position.h"

namespace sparqlens::analysis::normal {

namespace {

using Kind = Node::Kind;

/// A copied term costs memory too.
constexpr std::uint64_t steps_per_copy = 8;
constexpr std::uintptr_t most_stack_bytes = 48U << 20U;

bool is_unordered(const Node& node) {
  if (node.kind != Kind::call) {
    return node.kind == Kind::either || node.kind == Kind::same || node.kind == Kind::agree;
  }
  return node.op == Op::logical_and || node.op == Op::logical_or || node.op == Op::equal ||
         node.op == Op::not_equal || node.op == Op::same_term;
}

FormMatcher::Parts arguments_of(const Node& node) {
  FormMatcher::Parts parts;
  parts.reserve(node.args.size());
  for (const Node& argument : node.args) parts.push_back(&argument);
  return parts;
}

}  // namespace

FormMatcher::FormMatcher(const NormalForm& first, const NormalForm& second, const Schema& schema,
                         eval::Budget& budget)
    : schema_(schema),
      budget_(budget),
      constants_differ_(!first.has_stand_ins && !second.has_stand_ins),
      stack_floor_(platform::stack_position() - most_stack_bytes),
      variables_(std::max(first.variable_count, second.variable_count)),
      renamed_(variables_.size()) {}

FormMatcher::Parts FormMatcher::instantiate(const Node& block, const Variable& like) {
  for (const std::uint32_t local : block.locals) {
    renamed_[local] = static_cast<std::uint32_t>(variables_.size());
    variables_.push_back(like);
  }
  Parts parts;
  parts.reserve(block.args.size());
  for (const Node& part : block.args) {
    parts.push_back(&nodes_.emplace_back(part));
    for_each_ref(nodes_.back(), [&](Ref& ref) {
      budget_.spend(steps_per_copy);
      if (ref.var < renamed_.size() && renamed_[ref.var] != 0) ref.var = renamed_[ref.var];
    });
  }
  for (const std::uint32_t local : block.locals) renamed_[local] = 0;
  return parts;
}

/// By kind, and of the triples first those that leave the fewest places open.
FormMatcher::Parts FormMatcher::in_matching_order(Parts goals) {
  std::ranges::stable_sort(goals, {}, [](const Node* part) {
    // An optional part may read a bound value, and the other way round.
    if (part->kind == Kind::optional) return Kind::bind;
    // The outputs of an inner block name its outer terms, which are mapped last.
    return part->kind == Kind::output && part->args.size() == 2 ? Kind::holds : part->kind;
  });
  std::unordered_set<std::uint32_t> met;
  const auto open_places = [&](const Node* part) {
    return std::ranges::count_if(part->args, [&](const Node& place) {
      return is_open(place.ref) && !met.contains(place.ref.var);
    });
  };
  const auto end = std::ranges::find_if(goals, [](const Node* part) {
    return part->kind != Kind::output && part->kind != Kind::same && part->kind != Kind::triple;
  });
  for (auto at = goals.begin(); at != end; ++at) {
    if ((*at)->kind == Kind::triple) {
      budget_.spend(static_cast<std::uint64_t>(end - at) / 4);
      const auto best = std::ranges::min_element(at, end, {}, open_places);
      std::rotate(at, best, best + 1);
    }
    for_each_ref(**at, [&](Ref ref) { met.insert(ref.var); });
  }
  return goals;
}

Ref FormMatcher::mapped(Ref ref) const {
  while (variables_[ref.var].is_mapped) ref = variables_[ref.var].image;
  return ref;
}

Ref FormMatcher::canonical(Ref ref, const Premises& known) const {
  ref = mapped(ref);
  for (const auto& [var, equal] : known.equations) {
    if (ref.var == var) ref = equal;
  }
  return ref;
}

bool FormMatcher::is_closed(const Node& node) const {
  bool closed = true;
  for_each_ref(node, [&](Ref ref) { closed = closed && !is_open(ref); });
  return closed;
}

bool FormMatcher::unify(Ref goal, Ref premise, const Premises& known) {
  if (canonical(goal, known) == canonical(premise, known)) return true;
  goal = mapped(goal);
  premise = mapped(premise);
  if (is_open(premise) && (!is_open(goal) || premise.var > goal.var)) std::swap(goal, premise);
  Variable& variable = variables_[goal.var];
  // A younger variable belongs to a block that this one stands outside of.
  if (!variable.is_open || premise.var > goal.var || premise.var < variable.least) return false;
  if (variable.least != 0 && std::exchange(variables_[premise.var].is_taken, true)) return false;
  variable.is_mapped = true;
  variable.image = premise;
  trail_.push_back(goal.var);
  return true;
}

void FormMatcher::undo(std::size_t mark) {
  for (; trail_.size() > mark; trail_.pop_back()) {
    Variable& variable = variables_[trail_.back()];
    variable.is_mapped = false;
    if (variable.least != 0) variables_[variable.image.var].is_taken = false;
  }
}

bool FormMatcher::equate(Ref goal, Ref premise, const Premises& known, const Next& next) {
  const std::size_t mark = trail_.size();
  if (unify(goal, premise, known) && next()) return true;
  undo(mark);
  return false;
}

bool FormMatcher::each_mapping(const Attempt& attempt, const Next& next) {
  if (platform::stack_position() < stack_floor_) throw eval::OutOfSteps();
  const std::size_t mark = trail_.size();
  const std::size_t first_new = variables_.size();
  std::vector<std::vector<std::pair<std::uint32_t, Ref>>> tried;
  bool succeeded = false;
  attempt([&] {
    std::vector<std::pair<std::uint32_t, Ref>> mapping;
    for (const std::uint32_t var : std::span(trail_).subspan(mark)) {
      if (var < first_new) mapping.emplace_back(var, variables_[var].image);
    }
    std::ranges::sort(mapping, {}, &std::pair<std::uint32_t, Ref>::first);
    budget_.spend(1 + tried.size() + (trail_.size() - mark) / 8);
    if (std::ranges::find(tried, mapping) != tried.end()) return false;
    succeeded = next();
    // No other way can leave more open than one that maps nothing.
    return succeeded || tried.emplace_back(std::move(mapping)).empty();
  });
  if (!succeeded) undo(mark);
  return succeeded;
}

bool FormMatcher::identical(const Node& goal, const Node& premise, const Premises& known,
                            const Next& next) {
  budget_.spend();
  if (goal.kind != premise.kind || goal.op != premise.op || goal.anchor != premise.anchor ||
      goal.label != premise.label) {
    return false;
  }
  if (goal.kind == Kind::ref) return equate(goal.ref, premise.ref, known, next);
  if (goal.kind == Kind::of_set) return same_set(goal.args[0], premise.args[0], known, next);
  if (goal.kind != Kind::block && goal.args.size() != premise.args.size()) return false;
  if (goal.kind != Kind::block && !is_unordered(goal)) {
    return identical_in_order(goal.args, premise.args, known, next);
  }
  return each_mapping(
      [&](const Next& then) {
        std::vector<bool> used(premise.args.size());
        if (goal.kind != Kind::block)
          return pair_up(arguments_of(goal), arguments_of(premise), 0, used, known, then);
        const auto least = static_cast<std::uint32_t>(variables_.size());
        const Parts premises = instantiate(premise, {});
        const Parts goals = in_matching_order(instantiate(goal, {.is_open = true, .least = least}));
        return pair_up(goals, premises, 0, used, known, then);
      },
      next);
}

bool FormMatcher::identical_in_order(std::span<const Node> goals, std::span<const Node> premises,
                                     const Premises& known, const Next& next) {
  const std::size_t mark = trail_.size();
  std::size_t at = 0;
  const auto are_refs = [&] {
    return goals[at].kind == Kind::ref && premises[at].kind == Kind::ref;
  };
  while (at < goals.size() && are_refs() && unify(goals[at].ref, premises[at].ref, known)) ++at;
  const auto rest = [&] {
    return identical_in_order(goals.subspan(at + 1), premises.subspan(at + 1), known, next);
  };
  if (at == goals.size() ? next() : !are_refs() && identical(goals[at], premises[at], known, rest))
    return true;
  undo(mark);
  return false;
}

/// One to one, except that a test may stand more than once.
bool FormMatcher::pair_up(const Parts& goals, const Parts& premises, std::size_t at,
                          std::vector<bool>& used, const Premises& known, const Next& next) {
  if (platform::stack_position() < stack_floor_) throw eval::OutOfSteps();
  if (at == goals.size()) {
    for (std::size_t other = 0; other < premises.size(); ++other) {
      const auto repeats = [&](const Node* goal) {
        return identical(*goal, *premises[other], known, [] { return true; });
      };
      if (!used[other] && !(premises[other]->is_test() && std::ranges::any_of(goals, repeats)))
        return false;
    }
    return next();
  }
  for (std::size_t turn = 0; turn < premises.size(); ++turn) {
    const std::size_t other = (at + turn) % premises.size();
    const bool was_used = used[other];
    if (was_used && !goals[at]->is_test()) continue;
    used[other] = true;
    const std::size_t mark = trail_.size();
    const std::size_t first_new = variables_.size();
    bool mapped_nothing = false;
    const auto rest = [&] {
      mapped_nothing = std::ranges::all_of(std::span(trail_).subspan(mark),
                                           [&](std::uint32_t var) { return var >= first_new; });
      return pair_up(goals, premises, at + 1, used, known, next);
    };
    if (identical(*goals[at], *premises[other], known, rest)) return true;
    used[other] = was_used;
    // Any other partner is then just like this one.
    if (mapped_nothing) break;
  }
  return false;
}

/// Two columns that each follow from one are not that one twice.
bool FormMatcher::has_each_output_once(const Node& goal, const Node& premise) const {
  const auto outer_terms = [&](const Node& block) {
    std::vector<Ref> found;
    for (const Node& part : block.args) {
      if (part.kind == Kind::output && part.args.size() == 2)
        found.push_back(mapped(part.args[0].ref));
    }
    return found;
  };
  const std::vector<Ref> own = outer_terms(goal);
  return std::ranges::is_permutation(own, outer_terms(premise)) &&
         std::ranges::all_of(own, [&](Ref one) { return std::ranges::count(own, one) == 1; });
}

bool FormMatcher::same_set(const Node& goal, const Node& premise, const Premises& known,
                           const Next& next) {
  const Premises equations{.equations = known.equations};
  return entails(premise, goal, equations, true, [&] {
    return is_closed(goal) && has_each_output_once(goal, premise) &&
           entails(goal, premise, equations, true, next);
  });
}

}  // namespace sparqlens::analysis::normal
