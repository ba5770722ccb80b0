#pragma once

#include <algorithm>

#include "analyzer/algebra/expression.h"
#include "analyzer/analysis/facts/kinds.h"

namespace sparqlens::analysis {

/// Whether a condition is true only if the variable is one of its constants, and one that
/// `accepts`.
template <class Accepts>
bool pins(const Expr& condition, VarId var, const Accepts& accepts) {
  const auto is_it = [&](const Expr& side) { return side.op == Op::variable && side.var == var; };
  // A number has endlessly many spellings.
  const auto is_single = [&](const Expr& side) {
    return side.op == Op::constant && accepts(side.term) &&
           (condition.op == Op::same_term || must_be(family_of(side.term), kind::iri | kind::text));
  };
  const auto part_pins = [&](const Expr& part) { return pins(part, var, accepts); };
  const auto& args = condition.args;
  switch (condition.op) {
    case Op::logical_and: return std::ranges::any_of(args, part_pins);
    case Op::logical_or: return std::ranges::all_of(args, part_pins);
    case Op::in: return is_it(args[0]) && std::all_of(args.begin() + 1, args.end(), is_single);
    case Op::equal:
    case Op::same_term:
      return (is_it(args[0]) && is_single(args[1])) || (is_it(args[1]) && is_single(args[0]));
    default: return false;
  }
}

}  // namespace sparqlens::analysis
