#include "analyzer/analysis/comparison/differences.h"

#include <algorithm>
#include <unordered_set>

#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/search/copies.h"
#include "analyzer/analysis/search/folding.h"
#include "analyzer/analysis/search/repair.h"

namespace sparqlens::analysis::search {

namespace {

constexpr std::size_t parts_per_effort = 16;
constexpr std::size_t suspects_per_effort = 2;
constexpr unsigned loss_plans = 3;

/// The branches and bodies that a solution may or may not pass through, and the groupings.
std::vector<const Pattern*> parts_of(const PreparedQuery& prepared) {
  std::vector<const Pattern*> parts;
  walk(prepared.query, [&](const Pattern& pattern) {
    if (pattern.as<Group>() != nullptr) parts.push_back(&pattern);
    if (const auto* optional = pattern.as<LeftJoin>()) parts.push_back(optional->right.get());
    if (const auto* minus = pattern.as<Minus>()) parts.push_back(minus->right.get());
    if (pattern.as<Union>() != nullptr) {
      for_each_operand(pattern, [&](const Pattern& branch) { parts.push_back(&branch); });
    }
  });
  walk_expressions(prepared.query, [&](const Expr& test) {
    if (test.pattern) parts.push_back(test.pattern.get());
  });
  parts.resize(std::min(parts.size(), parts_per_effort * prepared.effort));
  return parts;
}

Quads everything(Instance& instance) {
  Quads quads = emit(instance, Layer::early);
  emit(instance, {0, instance.sketch.quads.size()}, Layer::late, quads);
  return quads;
}

/// Each stage builds candidates from one query, in the hope that the other treats them otherwise.
class DifferenceSearch {
 public:
  DifferenceSearch(Inquiry& own, Inquiry& other, std::unordered_set<std::size_t>& offered,
                   const AcceptData& accept)
      : own_(own),
        other_(other.prepared),
        prepared_(own.prepared),
        offered_(offered),
        accept_(accept),
        solutions_(prepared_) {
    plans_ = {{.attempt = 0}, {.attempt = 1, .wishes = prepared_.shown}};
    for (const Pattern* part : parts_of(prepared_)) plans_.push_back({.target = part});
  }

  bool plain_solutions() {
    return each_filling([&](Instance& instance) {
      return offer(emit(instance, Layer::early)) || offer(everything(instance));
    });
  }

  bool other_solutions() {
    return own_.attempt_plans([&](unsigned plan, eval::Budget& budget) {
      return solutions_.offer_solution(plan, true, budget,
                                       [&](const Quads& data) { return offer(data); });
    });
  }

  /// Solutions but for one triple.
  bool near_solutions() {
    return each_filling([&](Instance& instance) {
      const Quads all = everything(instance);
      for (std::size_t at = 0; at < all.size(); ++at) {
        Quads rest = all;
        rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(at));
        if (offer(rest)) return true;
      }
      return false;
    });
  }

  /// Solutions but for one condition.
  bool failing_solutions() {
    return each_filling([&](Instance& instance) {
      for (std::size_t at = 0; at < instance.sketch.constraints.size(); ++at) {
        using enum Constraint::Kind;
        const Constraint::Kind kind = instance.sketch.constraints[at].kind;
        if (kind != is_true && kind != is_false) continue;
        Sketch turned = instance.sketch;
        turned.constraints[at].kind = kind == is_true ? is_false : is_true;
        Instance failing(prepared_, turned, instance.budget());
        if (repair(failing) && offer(everything(failing))) return true;
      }
      return false;
    });
  }

  /// Two solutions that differ in one term, or in all but the keys of their group; and two that
  /// share one term only, for a pattern that matches across them.
  bool twin_solutions() {
    return each_filling([&](Instance& instance) {
      const Range quads{0, instance.sketch.quads.size()};
      const std::vector<CellId> open = open_cells(instance, quads, instance.sketch.focus.keys);
      const Choices first = instance.choices();
      const Quads data = everything(instance);
      const auto offer_twin = [&](std::span<const CellId> cells) {
        const Quads twin = vary(instance, cells, 1, 0) ? everything(instance) : Quads();
        instance.restore(first);
        return !twin.empty() &&
               (offer(together(data, twin)) || (cells.size() > 1 && offer_grafted(data, twin)));
      };
      return offer_twin(open) || std::ranges::any_of(open, [&](CellId cell) {
               std::vector<CellId> others = open;
               std::erase(others, cell);
               return offer_twin({&cell, 1}) || offer_twin(others);
             });
    });
  }

  /// Data on which this query loses a row that the other may keep.
  bool losses() {
    std::vector<Suspect> suspects = prove_persistence(prepared_, Need::exact).suspects;
    std::erase_if(suspects, [](const Suspect& one) { return one.kind == Suspect::Kind::absence; });
    suspects.resize(std::min(suspects.size(), suspects_per_effort * prepared_.effort));
    const auto offer_pair = [&](const Quads& data, const Quads& added) {
      return offer(together(data, added)) || offer_grafted(data, added);
    };
    for (const Suspect& suspect : suspects) {
      Plans plans(prepared_);
      for (unsigned plan = 0; plan < loss_plans; ++plan) {
        const auto offers = [&](eval::Budget& budget) {
          return plans.offer_losses(suspect, plan, budget, offer_pair);
        };
        if (own_.attempt(offers)) return true;
      }
    }
    return false;
  }

  /// One row more than the other query's LIMIT has room for.
  bool crowds() {
    const std::optional<std::uint64_t> room = other_.top.limit();
    if (!room || prepared_.top.limit().value_or(UINT64_MAX) <= *room) return false;
    return own_.attempt([&](eval::Budget& budget) {
      const Sketch sketch = make_sketch(prepared_, {.wishes = prepared_.shown});
      Instance instance(prepared_, sketch, budget);
      expect_copies(instance, *room);
      if (!repair(instance)) return false;
      const Range quads{0, sketch.quads.size()};
      const std::vector<CellId> open = open_cells(instance, quads, {});
      const Choices first = instance.choices();
      Quads data = emit(instance, Layer::early);
      for (std::size_t copy = 1; copy <= *room && vary(instance, open, copy, 0); ++copy) {
        emit(instance, quads, Layer::early, data);
        instance.restore(first);
      }
      return offer(data);
    });
  }

 private:
  bool each_filling(const std::function<bool(Instance&)>& use) {
    return std::ranges::any_of(plans_, [&](const Plan& plan) {
      return own_.attempt([&](eval::Budget& budget) {
        const Sketch sketch = make_sketch(prepared_, plan);
        Instance instance(prepared_, sketch, budget);
        repair(instance);
        if (needs_folding(sketch)) fold(instance);
        return use(instance);
      });
    });
  }

  bool offer(const Quads& data) {
    own_.replayer.budget().spend(data.size());
    Hash hash;
    for (const auto& [subject, predicate, object, graph] : data) {
      for (const Term term : {subject, predicate, object, graph}) hash.mix(term.id());
    }
    return offered_.insert(hash.value).second && accept_(data);
  }

  /// Completes `data` to a solution of the other query, which `added` then need not be.
  bool offer_grafted(const Quads& data, const Quads& added) {
    const Sketch sketch = make_sketch(other_, {});
    Instance instance(other_, sketch, own_.replayer.budget());
    lay_over(instance, data);
    repair(instance);
    return offer(together(together(data, emit(instance, Layer::early)), added));
  }

  Inquiry& own_;
  const PreparedQuery& other_;
  const PreparedQuery& prepared_;
  std::unordered_set<std::size_t>& offered_;
  const AcceptData& accept_;
  Plans solutions_;
  std::vector<Plan> plans_;
};

}  // namespace

void offer_differences(std::array<Inquiry*, 2> queries, const AcceptData& accept) {
  for (Inquiry* inquiry : queries) inquiry->begin();
  if (queries[0]->attempt([&](eval::Budget&) { return accept({}); })) return;
  std::unordered_set<std::size_t> offered;
  DifferenceSearch first(*queries[0], *queries[1], offered, accept);
  DifferenceSearch second(*queries[1], *queries[0], offered, accept);
  for (const auto stage : {&DifferenceSearch::plain_solutions, &DifferenceSearch::failing_solutions,
                           &DifferenceSearch::crowds, &DifferenceSearch::twin_solutions,
                           &DifferenceSearch::near_solutions, &DifferenceSearch::losses,
                           &DifferenceSearch::other_solutions}) {
    for (Inquiry* inquiry : queries) inquiry->begin();
    if ((first.*stage)() || (second.*stage)()) return;
  }
}

}  // namespace sparqlens::analysis::search
