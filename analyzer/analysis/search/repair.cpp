#include "analyzer/analysis/search/repair.h"

#include <algorithm>

#include "analyzer/analysis/replay/share.h"
#include "analyzer/analysis/search/steering.h"

namespace sparqlens::analysis::search {

namespace {

constexpr unsigned most_ways = 48;
/// Steps that meet one constraint at the cost of others, in the hope that those can be met again.
constexpr unsigned most_detours = 6;

/// Keeps one repair from using up the steps of the whole search.
class Allowance {
 public:
  explicit Allowance(Instance& instance)
      : instance_(instance),
        share_(instance.budget(), 2 * instance.prepared.steps_per_try),
        whole_(instance.use_budget(share_.budget)) {}
  ~Allowance() { instance_.use_budget(whole_); }
  Allowance(const Allowance&) = delete;
  Allowance& operator=(const Allowance&) = delete;

 private:
  Instance& instance_;
  Share share_;
  eval::Budget& whole_;
};

class Repair {
 public:
  explicit Repair(Instance& instance) : instance_(instance), distance_(instance.distance()) {}

  void run() {
    Choices best = instance_.choices();
    unsigned best_distance = distance_;
    for (unsigned detours = 0; distance_ > 0;) {
      detour_.clear();
      if (!sweep()) {
        if (detour_.empty() || ++detours > most_detours) break;
        visited_.push_back(instance_.choices());
        visited_.push_back(detour_);
        instance_.restore(detour_);
        distance_ = detour_distance_;
      }
      if (distance_ >= best_distance) continue;
      best = instance_.choices();
      best_distance = distance_;
    }
    instance_.restore(best);
  }

 private:
  bool sweep() {
    bool improved = false;
    for (const Constraint& constraint : instance_.sketch.constraints) {
      if (distance_ > 0 && instance_.distance(constraint) > 0) improved |= improve(constraint);
    }
    return improved;
  }

  bool improve(const Constraint& constraint) {
    const Choices before = instance_.choices();
    Choices partial;
    unsigned partial_distance = distance_;
    Ways ways;
    for (unsigned tried = 0; tried < most_ways && (tried == 0 || ways.advance()); ++tried) {
      instance_.budget().spend(before.size());
      instance_.restore(before);
      instance_.distance(constraint);
      if (!Steering(instance_, ways).meet(constraint) || instance_.choices() == before) continue;
      if (std::ranges::find(visited_, instance_.choices()) != visited_.end()) continue;
      const bool is_met = instance_.distance(constraint) == 0;
      const unsigned distance = instance_.distance();
      if (distance < partial_distance) {
        partial = instance_.choices();
        partial_distance = distance;
        if (is_met) break;
      } else if (is_met && !constraint.is_wish &&
                 (detour_.empty() || distance < detour_distance_)) {
        detour_ = instance_.choices();
        detour_distance_ = distance;
      }
    }
    instance_.restore(partial.empty() ? before : partial);
    distance_ = partial_distance;
    return !partial.empty();
  }

  Instance& instance_;
  unsigned distance_;
  Choices detour_;
  unsigned detour_distance_ = 0;
  std::vector<Choices> visited_;
};

}  // namespace

bool repair(Instance& instance) {
  if (instance.sketch.constraints.empty()) return true;
  {
    const Allowance allowance(instance);
    Repair(instance).run();
  }
  return instance.is_solution();
}

}  // namespace sparqlens::analysis::search
