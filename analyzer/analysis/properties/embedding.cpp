#include "analyzer/analysis/properties/embedding.h"

#include <algorithm>
#include <span>

#include "analyzer/algebra/required.h"
#include "analyzer/algebra/walk.h"

namespace sparqlens::analysis {

namespace {

constexpr int most_tries = 2000;

bool same(const Slot& a, const Slot& b) { return a.term == b.term && (a.term || a.var == b.var); }

bool same_triple(const TriplePattern& a, const TriplePattern& b) {
  return !a.magic && same(a.predicate, b.predicate) && same(a.subject, b.subject) &&
         same(a.object, b.object);
}

bool is_required(const TriplePattern& triple, const Pattern& pattern) {
  bool found = false;
  for_each_required_triple(
      pattern, [&](const TriplePattern& known) { found = found || same_triple(triple, known); });
  return found;
}

/// Whether two expressions surely give the same on the same row.
bool same_expression(const Expr& a, const Expr& b) {
  return about(a.op).is_function_of_row() && a.op == b.op && a.term == b.term && a.var == b.var &&
         std::ranges::equal(a.args, b.args, same_expression);
}

bool same_clause(const LeftJoin& a, const LeftJoin& b) {
  const auto* first = a.right->as<Bgp>();
  const auto* second = b.right->as<Bgp>();
  return first != nullptr && second != nullptr &&
         std::ranges::equal(first->triples, second->triples, same_triple) &&
         std::ranges::equal(a.conditions, b.conditions, same_expression);
}

class Embedding {
 public:
  Embedding(const Pattern& left, const Facts& facts) : left_(facts.of(left)) {
    for_each_required_triple(left, [&](const TriplePattern& triple) { known_.push_back(&triple); });
  }

  bool embeds(std::span<const TriplePattern> triples) {
    if (triples.empty()) return true;
    const TriplePattern& next = triples.front();
    if (next.magic) return false;
    const std::size_t mapped = images_.size();
    return std::ranges::any_of(known_, [&](const TriplePattern* image) {
      images_.resize(mapped);
      return ++tries_ < most_tries && maps(next.predicate, image->predicate) &&
             maps(next.subject, image->subject) && maps(next.object, image->object) &&
             embeds(triples.subspan(1));
    });
  }

 private:
  bool maps(const Slot& slot, const Slot& image) {
    if (!slot.is_variable() || !left_.never_bound(slot.var)) return same(slot, image);
    for (const auto& [var, earlier] : images_) {
      if (var == slot.var) return same(*earlier, image);
    }
    images_.emplace_back(slot.var, &image);
    return true;
  }

  const RowFacts& left_;
  std::vector<const TriplePattern*> known_;
  std::vector<std::pair<VarId, const Slot*>> images_;
  int tries_ = 0;
};

}  // namespace

bool cannot_fail(const LeftJoin& optional, const Facts& facts) {
  const auto* body = optional.right->as<Bgp>();
  const auto holds = [&](const Expr& condition) { return facts.always_holds(condition); };
  return body != nullptr && std::ranges::all_of(optional.conditions, holds) &&
         Embedding(*optional.left, facts).embeds(body->triples);
}

bool is_required_beside(const LeftJoin& optional, const Joins* joins) {
  const auto* body = optional.right->as<Bgp>();
  if (body == nullptr || !optional.conditions.empty()) return false;
  return std::ranges::all_of(body->triples, [&](const TriplePattern& triple) {
    const Joins* at = joins;
    while (at != nullptr && !is_required(triple, at->join)) at = at->outer;
    return at != nullptr;
  });
}

bool reads_only_matched(const Pattern& body, const Pattern& input) {
  const auto is_matched = [&](const TriplePattern& triple) { return is_required(triple, input); };
  const auto is_plain = [](const Expr& condition) { return same_expression(condition, condition); };
  if (const auto* bgp = body.as<Bgp>()) return std::ranges::all_of(bgp->triples, is_matched);
  if (const auto* filter = body.as<Filter>()) {
    return std::ranges::all_of(filter->conditions, is_plain) &&
           reads_only_matched(*filter->input, input);
  }
  const auto* join = body.as<Join>();
  if (join == nullptr) return body.as<Values>() != nullptr;
  return std::ranges::all_of(join->operands, [&](const PatternPtr& operand) {
    return reads_only_matched(*operand, input);
  });
}

bool repeats_earlier(const LeftJoin& optional, const Facts& facts) {
  const LeftJoin* earlier = optional.left->as<LeftJoin>();
  while (earlier != nullptr && !same_clause(optional, *earlier))
    earlier = earlier->left->as<LeftJoin>();
  if (earlier == nullptr) return false;
  bool is_untouched = true;
  const auto check = [&](VarId var) {
    if (facts.of(*earlier->left).always_bound(var)) return;
    for (const auto* between = optional.left->as<LeftJoin>(); between != earlier;
         between = between->left->as<LeftJoin>()) {
      is_untouched &= facts.of(*between->right).never_bound(var);
    }
  };
  for_each_binder(*optional.right, [&](VarUse use) { check(use.var); });
  for (const Expr& condition : optional.conditions) {
    walk(condition, [&](const Expr& read) {
      if (read.op == Op::variable) check(read.var);
    });
  }
  return is_untouched;
}

}  // namespace sparqlens::analysis
