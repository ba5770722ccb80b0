#include "analyzer/analysis/comparison/path_inclusion.h"

#include <algorithm>

namespace sparqlens::analysis {

namespace {

constexpr std::size_t most_steps = 64;

const PathExpr& part_at(const PathExpr& path, std::size_t at, bool backwards) {
  return path.parts[backwards ? path.parts.size() - 1 - at : at];
}

}  // namespace

PathAutomaton::PathAutomaton(const PathExpr& path, const Schema& schema, eval::Budget& budget)
    : schema_(schema), budget_(budget), ends_(add(path, false)) {
  link(1, ends_.first);
}

void PathAutomaton::link(std::uint64_t from, std::uint64_t to) {
  for (std::size_t at = 0; at < steps_.size(); ++at) {
    if ((from >> at & 1U) != 0) steps_[at].next |= to;
  }
}

PathAutomaton::Ends PathAutomaton::add(const PathExpr& path, bool backwards) {
  if (path.op == PathOp::link || path.op == PathOp::negated) {
    if (steps_.size() == most_steps) throw eval::OutOfSteps();
    const std::uint64_t bit = std::uint64_t{1} << steps_.size();
    steps_.push_back({&path, backwards});
    if (path.iri) predicates_.push_back(path.iri);
    predicates_.insert(predicates_.end(), path.excluded.begin(), path.excluded.end());
    return {bit, bit};
  }
  if (path.op == PathOp::inverse) return add(path.parts.front(), !backwards);
  Ends ends = add(part_at(path, 0, backwards), backwards);
  for (std::size_t at = 1; at < path.parts.size(); ++at) {
    const Ends next = add(part_at(path, at, backwards), backwards);
    if (path.op == PathOp::alternative) {
      ends = {ends.first | next.first, ends.last | next.last,
              ends.may_be_empty || next.may_be_empty};
      continue;
    }
    link(ends.last, next.first);
    ends = {ends.first | (ends.may_be_empty ? next.first : 0),
            next.last | (next.may_be_empty ? ends.last : 0),
            ends.may_be_empty && next.may_be_empty};
  }
  if (path.op == PathOp::zero_or_more || path.op == PathOp::one_or_more)
    link(ends.last, ends.first);
  if (path.op == PathOp::zero_or_more || path.op == PathOp::zero_or_one) ends.may_be_empty = true;
  return ends;
}

std::uint64_t PathAutomaton::step(std::uint64_t state, Term predicate, bool backwards) {
  budget_.spend(steps_.size());
  std::uint64_t reached = 0;
  for (std::size_t at = 0; at < steps_.size(); ++at) {
    if ((state >> at & 1U) != 0) reached |= steps_[at].next;
  }
  for (std::size_t at = 1; at < steps_.size(); ++at) {
    const PathExpr& own = *steps_[at].path;
    const bool fits = own.iri ? predicate && schema_.implies(predicate, own.iri)
                              : std::ranges::count(own.excluded, predicate) == 0;
    if (!fits || steps_[at].backwards != backwards) reached &= ~(std::uint64_t{1} << at);
  }
  return reached;
}

PathAutomaton::States PathAutomaton::after(const States& states, const PathExpr& walked,
                                           bool backwards) {
  States reached;
  switch (walked.op) {
    case PathOp::link:
      for (const std::uint64_t state : states) reached.insert(step(state, walked.iri, backwards));
      break;
    case PathOp::negated:
      for (const Term predicate : predicates_) {
        if (std::ranges::count(walked.excluded, predicate) != 0) continue;
        for (const std::uint64_t state : states) reached.insert(step(state, predicate, backwards));
      }
      break;
    case PathOp::inverse: return after(states, walked.parts.front(), !backwards);
    case PathOp::alternative:
      for (const PathExpr& part : walked.parts) reached.merge(after(states, part, backwards));
      break;
    case PathOp::sequence:
      reached = states;
      for (std::size_t at = 0; at < walked.parts.size(); ++at) {
        reached = after(reached, part_at(walked, at, backwards), backwards);
      }
      break;
    default:
      reached = after(states, walked.parts.front(), backwards);
      for (std::size_t before = 0; walked.op != PathOp::zero_or_one && before != reached.size();) {
        before = reached.size();
        reached.merge(after(reached, walked.parts.front(), backwards));
      }
      if (walked.op != PathOp::one_or_more) reached.insert(states.begin(), states.end());
  }
  return reached;
}

bool PathAutomaton::accepts(const States& states, bool may_stay) const {
  const std::uint64_t accepting = ends_.last | (ends_.may_be_empty && may_stay ? 1U : 0U);
  return std::ranges::all_of(states, [&](std::uint64_t state) { return (state & accepting) != 0; });
}

}  // namespace sparqlens::analysis
