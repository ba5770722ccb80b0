#include <algorithm>

#include "analyzer/analysis/facts/facts.h"

namespace sparqlens::analysis {

Kinds RowFacts::search(VarId var) const {
  const auto at = std::ranges::lower_bound(entries_, var, {}, &Entry::var);
  return at != entries_.end() && at->var == var ? at->kinds : kind::unbound;
}

void RowFacts::set(VarId var, Kinds kinds) {
  if (entries_.capacity() == 0) entries_.reserve(most_scanned / 2);
  const auto at = std::ranges::lower_bound(entries_, var, {}, &Entry::var);
  const bool listed = at != entries_.end() && at->var == var;
  if (kinds == kind::unbound) {
    if (listed) entries_.erase(at);
  } else if (listed) {
    at->kinds = kinds;
  } else {
    entries_.insert(at, {var, kinds});
  }
}

void RowFacts::narrow(VarId var, Kinds kinds) {
  const Kinds left = this->kinds(var) & kinds;
  // The old kinds stay, so that one mistake does not look like several further up.
  if (left == 0) {
    empty_ = true;
  } else {
    set(var, left);
  }
}

template <class Combine>
RowFacts RowFacts::merged(const RowFacts& left, const RowFacts& right, Combine combine) {
  RowFacts result;
  result.entries_.reserve(left.entries_.size() + right.entries_.size());
  auto a = left.entries_.begin();
  auto b = right.entries_.begin();
  while (a != left.entries_.end() || b != right.entries_.end()) {
    const bool in_left =
        a != left.entries_.end() && (b == right.entries_.end() || a->var <= b->var);
    const VarId var = in_left ? a->var : b->var;
    const bool in_right = b != right.entries_.end() && b->var == var;
    const Kinds first = in_left ? (a++)->kinds : kind::unbound;
    const Kinds second = in_right ? (b++)->kinds : kind::unbound;
    const Kinds kinds = combine(first, second);
    if (kinds == 0) result.empty_ = true;
    result.entries_.push_back({var, kinds == 0 ? static_cast<Kinds>(first | second) : kinds});
  }
  return result;
}

RowFacts RowFacts::joined(const RowFacts& left, const RowFacts& right) {
  RowFacts result = merged(left, right, [](Kinds a, Kinds b) -> Kinds {
    return (a & b) | (may_be(a, kind::unbound) ? b : 0) | (may_be(b, kind::unbound) ? a : 0);
  });
  result.empty_ = result.empty_ || left.empty_ || right.empty_;
  return result;
}

RowFacts RowFacts::united(const RowFacts& left, const RowFacts& right) {
  if (left.empty_ != right.empty_) return left.empty_ ? right : left;
  RowFacts result = merged(left, right, [](Kinds a, Kinds b) -> Kinds { return a | b; });
  result.empty_ = left.empty_;
  return result;
}

}  // namespace sparqlens::analysis
