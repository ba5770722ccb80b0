#pragma once

#include <cstdint>
#include <exception>

namespace sparqlens::eval {

struct OutOfSteps : std::exception {
  const char* what() const noexcept override { return "the step budget is spent"; }
};

/// Work counted in steps, not in time, so that no outcome depends on load. A step is about one
/// quad looked at, one row made or one operator applied.
class Budget {
 public:
  explicit Budget(std::uint64_t steps) : left_(steps) {}

  void spend(std::uint64_t steps = 1) {
    if (steps > left_) {
      left_ = 0;
      throw OutOfSteps();
    }
    left_ -= steps;
  }

  std::uint64_t left() const { return left_; }

 private:
  std::uint64_t left_;
};

}  // namespace sparqlens::eval
