#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "analyzer/algebra/expression.h"

// The algebra of SPARQL 1.1, section 18.2. What SPARQL 1.2 and the engines add is written in it.

namespace sparqlens {

/// A place in a pattern: a constant, or else a variable.
struct Slot {
  Term term;
  VarId var = 0;
  Span span;

  bool is_variable() const { return !term; }
};

struct VarUse {
  VarId var = 0;
  Span span;
};

struct TriplePattern {
  Slot subject, predicate, object;
  Span span;
  /// An engine computes it, or it belongs to the argument list of one that an engine computes. It
  /// is evaluated as data, but its variables may be any term, and no proof may rest on it.
  bool magic = false;
};

enum class PathOp : std::uint8_t {
  link,
  inverse,
  sequence,
  alternative,
  zero_or_more,
  one_or_more,
  zero_or_one,
  /// One forward step by none of `excluded`. Inverse members become an `inverse` around another.
  negated,
};

struct PathExpr {
  PathOp op = PathOp::link;
  Term iri;
  std::vector<PathExpr> parts;
  std::vector<Term> excluded;
};

/// With no triples, the one empty solution.
struct Bgp {
  std::vector<TriplePattern> triples;
};

/// What is left of a path once its outer links, inverses and sequences are triples (18.2.2.4).
struct Path {
  Slot subject;
  PathExpr path;
  Slot object;
};

struct Join {
  std::vector<PatternPtr> operands;
  /// Of two operands, the second is evaluated for each row of the first, whose values it sees as
  /// the body of EXISTS does. Set only where a plain join may differ, and then the query is opaque.
  bool lateral = false;
};

struct Union {
  std::vector<PatternPtr> branches;
};

/// Its span is the OPTIONAL clause.
struct LeftJoin {
  PatternPtr left, right;
  /// The filters written directly in the clause: they see both sides.
  std::vector<Expr> conditions;
};

/// Its span is the MINUS clause.
struct Minus {
  PatternPtr left, right;
};

/// Its span is the group that the filters belong to, braces included, or the HAVING clause.
struct Filter {
  PatternPtr input;
  std::vector<Expr> conditions;
  bool having = false;
};

/// BIND, or AS in SELECT. Where the variable is bound already, as vendors and EXISTS allow, the row
/// stays if the expression gives that same term or an error.
struct Extend {
  PatternPtr input;
  VarUse target;
  Expr expression;
};

struct Values {
  std::vector<VarUse> variables;
  /// Row after row; the empty Term is UNDEF.
  std::vector<Term> cells;
  std::size_t row_count = 0;
};

/// GRAPH, and SERVICE, which is read as a graph of that name.
struct Graph {
  Slot name;
  PatternPtr input;
  bool service = false;
  bool silent = false;
  /// A service that an engine computes. All its triples are `magic`.
  bool vendor = false;
};

struct LabelBinding {
  VarUse entity, label;
  /// rdfs:label, skos:altLabel or schema:description.
  Term predicate;
};

/// Wikidata's label service. It keeps every row; where the entity is bound and the label is not, it
/// binds the label to an unknown string function of the entity.
struct Labels {
  PatternPtr input;
  std::vector<LabelBinding> bindings;
  /// Each predicate and object of `bd:serviceParam`, in order, as N-Triples writes them.
  std::string parameters;
};

struct Aggregate {
  AggregateOp op = AggregateOp::count;
  /// A variable of origin `aggregate`, which stands in its place in the expressions above.
  VarId result = 0;
  bool distinct = false;
  /// Nothing for COUNT(*).
  std::optional<Expr> argument;
  std::string separator = " ";
  Span span;
  /// Names an `extension`.
  Term function;
};

struct GroupKey {
  Expr expression;
  /// The expression's own variable, the one after AS, or one of origin `group_key`.
  VarId result = 0;
};

/// Binds only the results of its keys and aggregates. With no keys there is always one group.
struct Group {
  PatternPtr input;
  std::vector<GroupKey> keys;
  std::vector<Aggregate> aggregates;
};

struct OrderKey {
  Expr expression;
  bool descending = false;
};

struct OrderBy {
  PatternPtr input;
  std::vector<OrderKey> keys;
};

/// The variables that a subquery hides have ids of their own, used nowhere outside it.
struct Project {
  PatternPtr input;
  std::vector<VarUse> variables;
  bool star = false;
};

struct Distinct {
  PatternPtr input;
  bool reduced = false;
};

struct Slice {
  PatternPtr input;
  std::uint64_t offset = 0;
  std::optional<std::uint64_t> limit;
};

struct Pattern {
  std::variant<Bgp, Path, Join, Union, LeftJoin, Minus, Filter, Extend, Values, Graph, Labels,
               Group, OrderBy, Project, Distinct, Slice>
      node;
  Span span;
  /// Dense over the query's patterns, for tables beside the tree.
  std::uint32_t id = 0;

  template <class Node>
  const Node* as() const {
    return std::get_if<Node>(&node);
  }

  template <class Visitor>
  decltype(auto) visit(Visitor&& visitor) const {
    return std::visit(std::forward<Visitor>(visitor), node);
  }
  template <class Visitor>
  decltype(auto) visit(Visitor&& visitor) {
    return std::visit(std::forward<Visitor>(visitor), node);
  }
};

}  // namespace sparqlens
