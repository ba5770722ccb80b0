#include "rules/support/together.h"

#include <bitset>

#include "analyzer/algebra/walk.h"

namespace sparqlens::rules {
namespace {

/// Bit `s` is set if a row may bind the variables whose positions are the bits of `s`.
using Subsets = std::bitset<8>;

Subsets joined(Subsets left, Subsets right) {
  Subsets both;
  for (std::size_t a = 0; a < left.size(); ++a) {
    for (std::size_t b = 0; b < right.size(); ++b) {
      if (left[a] && right[b]) both.set(a | b);
    }
  }
  return both;
}

Subsets subsets_of(const Pattern& pattern, std::span<const VarId> variables) {
  if (const auto* minus = pattern.as<Minus>()) return subsets_of(*minus->left, variables);
  Subsets subsets;
  if (const auto* choice = pattern.as<Union>()) {
    for (const PatternPtr& branch : choice->branches) subsets |= subsets_of(*branch, variables);
    return subsets;
  }
  std::size_t own = 0;
  for_each_binder(pattern, [&](VarUse use) {
    for (std::size_t i = 0; i < variables.size(); ++i) {
      if (variables[i] == use.var) own |= std::size_t{1} << i;
    }
  });
  subsets.set(own);
  for_each_operand(pattern, [&](const Pattern& operand) {
    subsets = joined(subsets, subsets_of(operand, variables));
  });
  return subsets;
}

}  // namespace

bool may_bind_together(const Pattern& pattern, std::span<const VarId> variables) {
  return subsets_of(pattern, variables)[(std::size_t{1} << variables.size()) - 1];
}

}  // namespace sparqlens::rules
