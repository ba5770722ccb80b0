#pragma once

#include <algorithm>

#include "analyzer/eval/budget.h"

namespace sparqlens::analysis {

/// Lends a part of a budget to one piece of work, and takes back what is left of it.
class Share {
 public:
  Share(eval::Budget& whole, std::uint64_t most)
      : budget(std::min(most, whole.left())), whole_(whole) {
    whole.spend(budget.left());
  }
  ~Share() { whole_ = eval::Budget(whole_.left() + budget.left()); }
  Share(const Share&) = delete;
  Share& operator=(const Share&) = delete;

  eval::Budget budget;

 private:
  eval::Budget& whole_;
};

}  // namespace sparqlens::analysis
