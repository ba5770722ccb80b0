#include "analyzer/algebra/required.h"

#include <algorithm>

namespace sparqlens {

bool may_be_empty(const PathExpr& path) {
  switch (path.op) {
    case PathOp::link:
    case PathOp::negated: return false;
    case PathOp::zero_or_more:
    case PathOp::zero_or_one: return true;
    case PathOp::alternative: return std::ranges::any_of(path.parts, may_be_empty);
    default: return std::ranges::all_of(path.parts, may_be_empty);
  }
}

}  // namespace sparqlens
