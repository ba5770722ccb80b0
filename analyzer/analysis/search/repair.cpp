#include "analyzer/analysis/search/repair.h"

#include <algorithm>

#include "analyzer/analysis/replay/share.h"
#include "analyzer/analysis/search/steering.h"

namespace sparqlens::analysis::search {

namespace {

constexpr unsigned most_ways = 48;
/// Steps that meet one requirement at the cost of others, in the hope that those can be met again.
constexpr unsigned most_detours = 6;

/// Keeps one repair from using up the steps of the whole search.
class Allowance {
 public:
  explicit Allowance(Filling& filling)
      : filling_(filling),
        share_(filling.budget(), 2 * filling.subject.steps_per_try),
        whole_(filling.use_budget(share_.budget)) {}
  ~Allowance() { filling_.use_budget(whole_); }
  Allowance(const Allowance&) = delete;
  Allowance& operator=(const Allowance&) = delete;

 private:
  Filling& filling_;
  Share share_;
  eval::Budget& whole_;
};

class Repair {
 public:
  explicit Repair(Filling& filling) : filling_(filling), distance_(filling.distance()) {}

  void run() {
    Choices best = filling_.choices();
    unsigned best_distance = distance_;
    for (unsigned detours = 0; distance_ > 0;) {
      detour_.clear();
      if (!sweep()) {
        if (detour_.empty() || ++detours > most_detours) break;
        visited_.push_back(filling_.choices());
        visited_.push_back(detour_);
        filling_.restore(detour_);
        distance_ = detour_distance_;
      }
      if (distance_ >= best_distance) continue;
      best = filling_.choices();
      best_distance = distance_;
    }
    filling_.restore(best);
  }

 private:
  bool sweep() {
    bool improved = false;
    for (const Requirement& requirement : filling_.sketch.requirements) {
      if (distance_ > 0 && filling_.distance(requirement) > 0) improved |= improve(requirement);
    }
    return improved;
  }

  bool improve(const Requirement& requirement) {
    const Choices before = filling_.choices();
    Choices partial;
    unsigned partial_distance = distance_;
    Ways ways;
    for (unsigned tried = 0; tried < most_ways && (tried == 0 || ways.advance()); ++tried) {
      filling_.budget().spend(before.size());
      filling_.restore(before);
      filling_.distance(requirement);
      if (!Steering(filling_, ways).meet(requirement) || filling_.choices() == before) continue;
      if (std::ranges::find(visited_, filling_.choices()) != visited_.end()) continue;
      const bool is_met = filling_.distance(requirement) == 0;
      const unsigned distance = filling_.distance();
      if (distance < partial_distance) {
        partial = filling_.choices();
        partial_distance = distance;
        if (is_met) break;
      } else if (is_met && !requirement.is_wish &&
                 (detour_.empty() || distance < detour_distance_)) {
        detour_ = filling_.choices();
        detour_distance_ = distance;
      }
    }
    filling_.restore(partial.empty() ? before : partial);
    distance_ = partial_distance;
    return !partial.empty();
  }

  Filling& filling_;
  unsigned distance_;
  Choices detour_;
  unsigned detour_distance_ = 0;
  std::vector<Choices> visited_;
};

}  // namespace

bool repair(Filling& filling) {
  if (filling.sketch.requirements.empty()) return true;
  {
    const Allowance allowance(filling);
    Repair(filling).run();
  }
  return filling.is_solution();
}

}  // namespace sparqlens::analysis::search
