#pragma once

#include <cstdint>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "analyzer/algebra/expression.h"
#include "analyzer/smt/kinds.h"

namespace sparqlens::smt {

/// The data that a model stands for. The solver knows no strings and only part of the arithmetic,
/// so the values are no more than a place to start, and some conditions may not hold of them yet.
struct Outline {
  /// An index into `entries`. Entry 0 is unbound, and the name of the default graph.
  using Index = std::uint32_t;

  struct Entry {
    /// `variable` for the unknowns that the model holds equal; else a constant or a call.
    Op op = Op::constant;
    /// The constant, the target of a cast, or an unknown's value if the model has one.
    Term term;
    /// Earlier entries.
    std::vector<Index> args;
    Kinds kinds = kind::any;
    /// Of an unknown: its kind in the model, and the variable that it stands for.
    Kinds kind = 0;
    std::string_view name;
  };

  struct Quad {
    Index subject, predicate, object, graph;
    bool is_added = false;
  };

  /// That `left` has one of `kinds`, or, if those are none, is the same term as `right`.
  struct Condition {
    Index left = 0, right = 0;
    Kinds kinds = 0;
    bool holds = true;
  };

  std::vector<Entry> entries;
  std::vector<Quad> quads;
  std::vector<Condition> conditions;
  /// The model tells its unknowns from each other and from these, and a negation may rest on that.
  std::unordered_set<Term> avoided;
};

}  // namespace sparqlens::smt
