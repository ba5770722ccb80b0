#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <memory_resource>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/algebra/query.h"
#include "analyzer/eval/budget.h"
#include "analyzer/smt/kinds.h"

// Quantifier-free formulas over RDF terms and linear arithmetic, shared and folded as they are
// made.

namespace sparqlens::smt {

enum class Sort : std::uint8_t { boolean, term, real, integer };

enum class Shape : std::uint8_t {
  truth,
  negation,
  conjunction,
  disjunction,
  equality,
  /// If, then, else.
  choice,
  has_kind,
  constant,
  /// A symbol applied to arguments, if it has any.
  call,
  numeral,
  at_most,
  sum,
  /// Its first factor is a numeral.
  product,
};

/// What a symbol stands for when a model is turned into data.
enum class SymbolRole : std::uint8_t {
  /// Nothing: the solver alone reads it.
  auxiliary,
  /// A term for which a value must be found.
  unknown,
  /// An unknown that the label service gives for its argument.
  label,
  /// The value of NOW().
  clock,
  /// A term that no replay can rely on.
  arbitrary,
  /// An operator or function that the evaluator can apply.
  operation,
  /// Something that the data holds.
  fact,
  /// That a pattern has a match.
  existence,
};

/// A function whose meaning only the axioms give. `name` and `index` identify it.
struct Symbol {
  std::string_view name;
  std::uint32_t index = 0;
  Sort sort = Sort::boolean;
  SymbolRole role = SymbolRole::auxiliary;
  /// What a symbol of sort `term` can give.
  Kinds kinds = kind::any;
  Op op = Op::constant;
  /// The target of a cast; the predicate of a label.
  Term term;
};

class Formulas;
struct NodeData;

/// A formula, term or number. Equal ones are the same node.
class Node {
 public:
  Node() = default;
  explicit Node(const NodeData* data) : data_(data) {}

  explicit operator bool() const { return data_ != nullptr; }
  bool operator==(const Node&) const = default;
  const NodeData* operator->() const { return data_; }

 private:
  const NodeData* data_ = nullptr;
};

struct NodeData {
  Formulas* owner;
  Shape shape;
  Sort sort;
  std::span<const Node> args;
  /// Of a `call`.
  const Symbol* symbol = nullptr;
  /// Of a `constant`.
  Term term;
  /// Of a `numeral`.
  std::string_view digits;
  /// What a term can be; what `has_kind` asks for; 1 for the true `truth`.
  Kinds kinds = 0;
  /// Dense, and greater than that of any argument.
  std::uint32_t id = 0;
  std::uint32_t depth = 0;
  std::size_t hash = 0;

  bool is_true() const { return shape == Shape::truth && kinds != 0; }
  bool is_false() const { return shape == Shape::truth && kinds == 0; }
  bool is_constant() const { return shape == Shape::constant; }
  bool plays(SymbolRole role) const { return symbol != nullptr && symbol->role == role; }
  bool may_be(Kinds wanted) const { return (kinds & wanted) != 0; }
};

/// Owns the nodes and the axioms of one problem. Throws eval::OutOfSteps when they outgrow it.
class Formulas {
 public:
  Formulas(std::uint32_t effort, Version version);
  Formulas(const Formulas&) = delete;
  Formulas& operator=(const Formulas&) = delete;

  Node truth(bool value) const { return value ? true_ : false_; }
  /// The empty Term gives `unbound()`.
  Node constant(Term term);
  Node unbound() const { return unbound_; }
  /// From plain digits, such as "-1.5".
  Node numeral(std::string_view digits);
  Node numeral(std::int64_t value) { return numeral(std::to_string(value)); }
  Node call(const Symbol& symbol, std::span<const Node> args = {});
  Node call(const Symbol& symbol, std::initializer_list<Node> args) {
    return call(symbol, std::span(args.begin(), args.size()));
  }
  /// A symbol without arguments that is used nowhere yet; its index is chosen here.
  Node fresh(Symbol symbol);
  Node all(std::span<const Node> parts) { return connect(Shape::conjunction, parts); }
  Node any(std::span<const Node> parts) { return connect(Shape::disjunction, parts); }
  /// Shares a node without folding it.
  Node make(Shape shape, Sort sort, std::initializer_list<Node> args, Kinds kinds = 0);

  /// Adds an axiom, which must hold of all data on every engine. False if it is not new.
  bool require(Node formula);
  /// The same for an axiom that only says what `subject` means: it waits until some other axiom
  /// mentions that node, so that the solver sees nothing that cannot bear on the goal.
  void define(Node subject, Node formula);
  std::span<const Node> axioms() const { return axioms_; }
  /// Adds the definitions that the axioms now need. Gives the operations and constants that are
  /// mentioned for the first time.
  std::vector<Node> follow_axioms();
  bool is_mentioned(Node node) const {
    return node->id < is_mentioned_.size() && is_mentioned_[node->id];
  }
  /// Assumed while data is sought and never in a proof: what is left free goes as in a replay.
  Node replayable() const { return replayable_; }
  /// Assumed first: values are ordinary and their arithmetic is exact.
  Node ordinary() const { return ordinary_; }

  std::uint32_t effort() const { return effort_; }
  Version version() const { return version_; }
  /// What a term of this version can be.
  Kinds possible_kinds() const {
    return version_ == Version::sparql11 ? kind::any & ~kind::triple : kind::any;
  }
  std::size_t size() const { return size_; }
  std::span<const Node> constants() const { return constants_; }
  /// Every call, the oldest first.
  std::span<const Node> calls() const { return calls_; }
  void spend(std::uint64_t steps) { steps_.spend(steps); }

 private:
  Node connect(Shape shape, std::span<const Node> parts);
  Node share(NodeData data);
  void grow();
  void mention(Node node, std::vector<Node>& found);

  std::pmr::monotonic_buffer_resource arena_;
  std::vector<Node> slots_;
  std::map<std::pair<std::string_view, std::uint32_t>, Symbol> symbols_;
  std::vector<Node> axioms_, constants_, calls_;
  std::vector<bool> is_axiom_, is_mentioned_;
  /// By the id of their subject.
  std::multimap<std::uint32_t, Node> definitions_;
  std::size_t followed_count_ = 0;
  std::uint32_t size_ = 0;
  std::uint32_t fresh_count_ = 0;
  std::uint32_t effort_;
  Version version_;
  eval::Budget mentions_;
  eval::Budget steps_;
  Node true_, false_, unbound_, replayable_, ordinary_;
};

/// Negation. `!node` only asks whether the Node is empty.
Node operator~(Node formula);
Node operator&(Node left, Node right);
Node operator|(Node left, Node right);
inline Node implies(Node premise, Node conclusion) { return ~premise | conclusion; }
inline Node iff(Node left, Node right) { return implies(left, right) & implies(right, left); }
/// Of two terms or two numbers.
Node same(Node left, Node right);
Node choose(Node condition, Node then, Node otherwise);
Node has_kind(Node term, Kinds kinds);
inline Node is_bound(Node term) { return has_kind(term, kind::term); }

Node at_most(Node left, Node right);
inline Node below(Node left, Node right) { return ~at_most(right, left); }
Node operator+(Node left, Node right);
Node operator-(Node left, Node right);
Node scaled(std::string_view factor, Node number);

}  // namespace sparqlens::smt
