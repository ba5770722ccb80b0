#include "analyzer/analysis/comparison/entailment.h"

#include <algorithm>

#include "analyzer/algebra/required.h"
#include "analyzer/analysis/comparison/form_matcher.h"
#include "analyzer/analysis/comparison/path_inclusion.h"

namespace sparqlens::analysis::normal {

namespace {

using Kind = Node::Kind;

bool succeed() { return true; }

bool is_output(const Node* part) { return part->kind == Kind::output; }

}  // namespace

// Premises.

void FormMatcher::add_equation(Ref left, Ref right, Premises& known) const {
  left = canonical(left, known);
  right = canonical(right, known);
  if (left == right) return;
  if (left.var < right.var) std::swap(left, right);
  if (left.var == 0) {
    known.is_absurd = known.is_absurd || constants_differ_;
  } else {
    known.equations.emplace_back(left.var, right);
  }
}

bool FormMatcher::is_bound(Ref ref, const Premises& known) const {
  ref = canonical(ref, known);
  budget_.spend(known.parts.size());
  return ref.term ||
         (ref.var != 0 && std::ranges::any_of(known.parts, [&](const Node* part) {
            return (part->kind == Kind::triple || part->kind == Kind::path) &&
                   std::ranges::any_of(std::span(part->args).subspan(1), [&](const Node& place) {
                     return canonical(place.ref, known) == ref;
                   });
          }));
}

/// The solution that a row of a grouping, a slice or a DISTINCT comes from.
void FormMatcher::add_member(const Node& block, Premises& known) {
  Node member = block;
  for (Node& part : member.args) {
    const bool is_passed_on =
        part.args.size() == 2 && (part.label.empty() || part.label == key_label);
    if (is_output(&part) && is_passed_on) part.kind = Kind::same;
  }
  std::erase_if(member.args, [](const Node& part) { return is_output(&part); });
  known = assuming(std::move(known), member);
}

void FormMatcher::add_consequences(const Node& part, Premises& known) {
  const auto add = [&](Node made) { known.parts.push_back(&nodes_.emplace_back(std::move(made))); };
  const auto add_triple = [&](Ref subject, Term predicate, Ref object) {
    add({.kind = Kind::triple,
         .args = {part.args[0], leaf(subject), leaf({predicate}), leaf(object)}});
  };
  if (part.has_member) add_member(part.args[0], known);
  if (part.kind == Kind::triple) {
    const Ref subject = part.args[1].ref;
    const Ref object = part.args[3].ref;
    for (const auto& implied : schema_.consequences(canonical(part.args[2].ref, known).term,
                                                    canonical(object, known).term)) {
      add_triple(implied.is_about_object ? object : subject, implied.predicate,
                 implied.object ? Ref{implied.object} : object);
    }
  }
  if (part.kind != Kind::path || part.path->op != PathOp::one_or_more ||
      !part.path->parts.front().iri)
    return;
  // `p+` is `p/p*`, and `p*/p` too.
  const PathExpr& rest =
      paths_.emplace_back(PathExpr{.op = PathOp::zero_or_more, .parts = part.path->parts});
  for (const bool steps_first : {true, false}) {
    const Ref middle{{}, static_cast<std::uint32_t>(variables_.size())};
    variables_.emplace_back();
    const Ref from = part.args[1].ref;
    const Ref to = part.args[2].ref;
    add({.kind = Kind::path,
         .args = {part.args[0], leaf(steps_first ? middle : from), leaf(steps_first ? to : middle)},
         .path = &rest});
    add_triple(steps_first ? from : middle, rest.parts.front().iri, steps_first ? middle : to);
    add_consequences(nodes_.back(), known);
  }
}

FormMatcher::Premises FormMatcher::assuming(Premises known, const Node& block) {
  budget_.spend(known.parts.size() / 8);
  const Parts added = instantiate(block, {});
  known.parts.insert(known.parts.end(), added.begin(), added.end());
  for (const Node* part : added) {
    if (part->kind == Kind::either && part->args.empty()) known.is_absurd = true;
    if (part->kind == Kind::same ||
        (part->kind == Kind::agree && is_bound(part->args[0].ref, known) &&
         is_bound(part->args[1].ref, known))) {
      add_equation(part->args[0].ref, part->args[1].ref, known);
    }
  }
  for (const Node* part : added) add_consequences(*part, known);
  return known;
}

bool FormMatcher::entails(const Node& premise, const Node& goal, const Premises& known,
                          bool with_outputs, const Next& next) {
  Premises outside = known;
  std::erase_if(outside.parts, is_output);
  // Where the premise has no solution, nothing shows which outputs belong together.
  const bool pairs_outputs = with_outputs && std::ranges::any_of(goal.args, [](const Node& part) {
                               return is_output(&part) && part.args.size() > 1;
                             });
  std::size_t proved_cases = 0;
  const auto prove = [&](const Premises& inside, const Next& then) {
    Parts goals = instantiate(goal, {.is_open = true});
    if (!with_outputs) std::erase_if(goals, is_output);
    return all_follow(in_matching_order(std::move(goals)), 0, inside, [&] {
      ++proved_cases;
      const bool succeeded = then();
      --proved_cases;
      return succeeded;
    });
  };
  const auto attempt = [&](const Next& then) {
    return by_cases(assuming(outside, premise), outside.parts.size(), prove,
                    [&] { return (proved_cases > 0 || !pairs_outputs) && then(); });
  };
  return each_mapping(attempt, next);
}

/// Proves it outright, or else for each branch of a union among the premises from `from` on.
bool FormMatcher::by_cases(const Premises& known, std::size_t from,
                           const std::function<bool(const Premises&, const Next&)>& prove,
                           const Next& next) {
  if (known.is_absurd) return next();
  const auto attempt = [&](const Next& then) {
    if (prove(known, then)) return true;
    while (from < known.parts.size() && known.parts[from]->kind != Kind::either) ++from;
    if (from == known.parts.size()) return false;
    const auto in_branch = [&](const Premises& inside, const Next& after) {
      return by_cases(inside, from + 1, prove, after);
    };
    return in_each_branch(*known.parts[from], 0, known, in_branch, then);
  };
  return each_mapping(attempt, next);
}

bool FormMatcher::in_each_branch(const Node& either, std::size_t at, const Premises& known,
                                 const std::function<bool(const Premises&, const Next&)>& prove,
                                 const Next& next) {
  if (at == either.args.size()) return next();
  return each_mapping(
      [&](const Next& then) {
        const Premises inside = assuming(known, either.args[at]);
        return inside.is_absurd ? then() : prove(inside, then);
      },
      [&] { return in_each_branch(either, at + 1, known, prove, next); });
}

// Goals.

bool FormMatcher::all_follow(const Parts& goals, std::size_t at, const Premises& known,
                             const Next& next) {
  if (at == goals.size()) return next();
  // One triple that matches nothing by itself spares the search through all the others.
  const auto is_hopeless = [&](const Node* goal) {
    const std::size_t mark = trail_.size();
    const bool fails = goal->kind == Kind::triple && !follows(*goal, known, succeed);
    undo(mark);
    return fails;
  };
  if (at == 0 && std::ranges::any_of(goals, is_hopeless)) return false;
  return each_mapping([&](const Next& then) { return follows(*goals[at], known, then); },
                      [&] { return all_follow(goals, at + 1, known, next); });
}

bool FormMatcher::follows(const Node& goal, const Premises& known, const Next& next) {
  if (goal.kind == Kind::same) return equate(goal.args[0].ref, goal.args[1].ref, known, next);
  for (const Node* premise : known.parts) {
    if (premise->kind == goal.kind && identical(goal, *premise, known, next)) return true;
  }
  switch (goal.kind) {
    case Kind::agree: {
      const auto is_unbound = [&](const Node& side) { return canonical(side.ref, known) == Ref(); };
      return std::ranges::any_of(goal.args, is_unbound)
                 ? next()
                 : equate(goal.args[0].ref, goal.args[1].ref, known, next);
    }
    case Kind::holds:
      return goal.args[0].op == Op::bound && is_bound(goal.args[0].args[0].ref, known) && next();
    case Kind::absent: return absence_follows(goal, known) && next();
    case Kind::either: return either_follows(goal, known, next);
    case Kind::optional: return optional_follows(goal, known, next);
    case Kind::bind: return first_bound_follows(goal, known, next);
    case Kind::path: return constants_differ_ && path_follows(goal, known, next);
    default: return false;
  }
}

bool FormMatcher::either_follows(const Node& goal, const Premises& known, const Next& next) {
  const auto some_branch = [&](const Premises& inside, const Next& then) {
    return std::ranges::any_of(goal.args, [&](const Node& branch) {
      return all_follow(in_matching_order(instantiate(branch, {.is_open = true})), 0, inside, then);
    });
  };
  if (some_branch(known, next)) return true;
  return std::ranges::any_of(known.parts, [&](const Node* premise) {
    return premise->kind == Kind::either && in_each_branch(*premise, 0, known, some_branch, next);
  });
}

bool FormMatcher::optional_follows(const Node& goal, const Premises& known, const Next& next) {
  const Node& body = goal.args[0];
  // It matches wherever an optional part of the premise does, and nowhere else.
  for (const Node* premise : known.parts) {
    if (premise->kind != Kind::optional) continue;
    const auto converse = [&] {
      return is_closed(body) && entails(body, premise->args[0], known, false, next);
    };
    if (entails(premise->args[0], body, known, true, converse)) return true;
  }
  // It matches in any case.
  Node matched = body;
  for (Node& part : matched.args) {
    if (is_output(&part)) part.kind = Kind::same;
  }
  return all_follow(in_matching_order(instantiate(matched, {.is_open = true})), 0, known, next);
}

bool FormMatcher::absence_follows(const Node& goal, const Premises& known) {
  return is_closed(goal) && std::ranges::any_of(known.parts, [&](const Node* premise) {
           return premise->kind == Kind::absent &&
                  entails(goal.args[0], premise->args[0], known, false, succeed);
         });
}

/// For the COALESCE of two terms, by which a join merges two values of a variable.
bool FormMatcher::first_bound_follows(const Node& goal, const Premises& known, const Next& next) {
  const Node& call = goal.args[1];
  const auto is_known = [&](const Node& one) { return one.kind == Kind::ref && !is_open(one.ref); };
  if (call.op != Op::coalesce || call.args.size() != 2 || !std::ranges::all_of(call.args, is_known))
    return false;
  const Ref first = canonical(call.args[0].ref, known);
  const Ref second = canonical(call.args[1].ref, known);
  if (first == Ref()) return equate(goal.args[0].ref, call.args[1].ref, known, next);
  return (first == second || second == Ref() || is_bound(first, known)) &&
         equate(goal.args[0].ref, call.args[0].ref, known, next);
}

/// Looks for a walk through the premise's triples and paths that the path matches, whatever steps
/// those stand for.
bool FormMatcher::path_follows(const Node& goal, const Premises& known, const Next& next) {
  struct Edge {
    Ref from, to;
    PathExpr path;
    bool backwards;
  };
  std::vector<Edge> edges;
  std::vector<Ref> nodes;
  for (const Node* part : known.parts) {
    if (part->kind != Kind::triple && part->kind != Kind::path) continue;
    if (canonical(part->args[0].ref, known) != canonical(goal.args[0].ref, known)) continue;
    const Term predicate = canonical(part->args[2].ref, known).term;
    const PathExpr path = part->path != nullptr
                              ? *part->path
                              : PathExpr{predicate ? PathOp::link : PathOp::negated, predicate};
    const Ref from = canonical(part->args[1].ref, known);
    const Ref to = canonical(part->args.back().ref, known);
    edges.insert(edges.end(), {{from, to, path, false}, {to, from, path, true}});
    if (part->anchor == Node::Anchor::none || !may_be_empty(path))
      nodes.insert(nodes.end(), {from, to});
  }
  budget_.spend(edges.size());
  const bool is_anchored =
      goal.anchor == Node::Anchor::constant && goal.path->op != PathOp::one_or_more;
  PathAutomaton automaton(*goal.path, schema_, budget_);
  std::vector<Ref> starts{canonical(goal.args[1].ref, known)};
  if (is_open(starts.front())) {
    starts.clear();
    for (const Edge& edge : edges) {
      if (std::ranges::count(starts, edge.from) == 0) starts.push_back(edge.from);
    }
  }
  for (const Ref start : starts) {
    const bool may_stay = is_anchored || std::ranges::count(nodes, start) != 0;
    std::vector<std::pair<Ref, PathAutomaton::States>> reached{{start, PathAutomaton::start()}};
    for (std::size_t at = 0; at < reached.size(); ++at) {
      const auto [end, states] = reached[at];
      const auto to_end = [&, end = end] { return equate(goal.args[2].ref, end, known, next); };
      if (automaton.accepts(states, may_stay) && equate(goal.args[1].ref, start, known, to_end))
        return true;
      budget_.spend(edges.size() / 4 + reached.size());
      for (const Edge& edge : edges) {
        if (edge.from != end) continue;
        std::pair further{edge.to, automaton.after(states, edge.path, edge.backwards)};
        if (!further.second.contains(0) && std::ranges::count(reached, further) == 0)
          reached.push_back(std::move(further));
      }
    }
  }
  return false;
}

bool are_identical(const NormalForm& first, const NormalForm& second, eval::Budget& budget) {
  const Schema none;
  FormMatcher matcher(first, second, none, budget);
  return matcher.identical(second.block, first.block, {}, succeed);
}

bool entails(const NormalForm& premise, const NormalForm& goal, const Schema& schema,
             eval::Budget& budget) {
  FormMatcher matcher(premise, goal, schema, budget);
  return matcher.entails(premise.block, goal.block, {}, true, succeed);
}

}  // namespace sparqlens::analysis::normal
