#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/analysis/comparison/side.h"

// A query as a conjunction of parts whose order does not matter. Each value has a variable of its
// own, which may stand for "unbound", so a part means the same wherever it is moved. A solution
// counts as often as the product of its parts' counts. docs/compare.md has the argument.

namespace sparqlens::analysis::normal {

/// A constant, or else a variable; with neither, unbound, and the default graph.
struct Ref {
  Term term;
  std::uint32_t var = 0;

  bool operator==(const Ref&) const = default;
};

struct Node {
  /// The parts stand in the order in which they are best matched.
  enum class Kind : std::uint8_t {
    ref,
    /// `op` on its arguments; that of EXISTS is a block.
    call,
    /// Some values of `locals` make all its parts hold.
    block,

    /// What the block around it gives to the outside: the outer term, if any, and its own.
    output,
    same,
    /// Graph, subject, predicate and object.
    triple,
    /// Graph, subject and object.
    path,
    /// That there is a graph of this name.
    graph,
    /// What only `label` defines: a large table, or what an engine computes.
    relation,
    /// What `label` makes of the solutions of a block: with their duplicates, or without.
    of_bag,
    of_set,
    /// One of several blocks.
    either,
    /// A term, and the expression that gives it.
    bind,
    /// The outputs of a block; or, if it has no solution, all of them unbound.
    optional,
    /// Two terms are the same, or one is unbound.
    agree,
    holds,
    /// A block has no solution.
    absent,
  };

  /// What lets a path match without a step, apart from a node of the graph.
  enum class Anchor : std::uint8_t { none, constant, substituted };

  Kind kind = Kind::ref;
  std::vector<Node> args;
  std::string label;
  Op op = Op::constant;
  Ref ref;
  std::vector<std::uint32_t> locals;
  const PathExpr* path = nullptr;
  Anchor anchor = Anchor::none;
  /// Of `of_bag` and `of_set`: each of its rows comes from a solution of the block.
  bool has_member = false;

  /// Whether it only holds or fails, so that repeating it changes no count.
  bool is_test() const {
    return kind == Kind::same || kind == Kind::triple || kind == Kind::graph ||
           kind == Kind::agree || kind == Kind::holds || kind == Kind::absent ||
           (kind == Kind::path && path->op != PathOp::negated);
  }
};

/// Of the outputs that are the keys of a grouping.
inline constexpr std::string_view key_label = "key";

inline Node leaf(Ref ref) { return {.ref = ref}; }

template <class Tree, class Visit>
void for_each_ref(Tree& node, Visit&& visit) {
  if (node.kind == Node::Kind::ref) visit(node.ref);
  for (Tree& argument : node.args) for_each_ref(argument, visit);
}

enum class Collection : std::uint8_t {
  /// The set of rows, and the bag before DISTINCT, without the outermost LIMIT and OFFSET.
  set,
  bag,
  /// The sequence that these cut, whatever their numbers.
  sequence,
};

/// A block with an output for each column. Its variables are below `variable_count`.
struct NormalForm {
  Node block;
  std::uint32_t variable_count = 0;
  /// Two of its constants may be one term.
  bool has_stand_ins = false;
  /// Some OPTIONAL was read as a join.
  bool is_narrowed = false;
};

/// Points into the query. An OPTIONAL with nothing before it is a join wherever its body matches at
/// all; `joins_leading` reads it so and asks for such a match, which gives a narrower query.
NormalForm normal_form(const Side& side, Collection collection, bool joins_leading = false);

/// Whether a form that is read as a bag gives no row twice.
bool is_free_of_duplicates(const NormalForm& form);

}  // namespace sparqlens::analysis::normal
