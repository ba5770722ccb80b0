#include "analyzer/analysis/proofs/embedding.h"

#include <algorithm>
#include <span>

#include "analyzer/algebra/required.h"

namespace sparqlens::analysis {

namespace {

constexpr int most_tries = 2000;

bool same(const Slot& a, const Slot& b) { return a.term == b.term && (a.term || a.var == b.var); }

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

}  // namespace sparqlens::analysis
