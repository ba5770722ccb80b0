#pragma once

#include <algorithm>

#include "analyzer/algebra/walk.h"

namespace sparqlens::analysis {

/// Whether an expression holds an EXISTS or NOT EXISTS.
inline bool has_test(const Expr& expression) {
  return expression.pattern != nullptr || std::ranges::any_of(expression.args, has_test);
}

/// Calls `visit(VarId)` on each variable that is bound or read anywhere in a pattern.
template <class Visit>
void for_each_mention(const Pattern& pattern, Visit visit) {
  walk(pattern, [&](const Pattern& part) {
    for_each_binder(part, [&](VarUse use) { visit(use.var); });
    if (const auto* labels = part.as<Labels>()) {
      for (const LabelBinding& binding : labels->bindings) visit(binding.entity.var);
    }
  });
  walk_expressions(pattern, [&](const Expr& read) {
    if (read.op == Op::variable) visit(read.var);
  });
}

}  // namespace sparqlens::analysis
