#pragma once

#include <functional>
#include <map>

#include "analyzer/analysis/comparison/normal_form.h"

namespace sparqlens::analysis::normal {

struct Binding {
  Ref ref;
  bool is_always_bound = false;
};

/// The variables that a pattern may bind.
using Bindings = std::map<VarId, Binding>;

/// A normal form being built: the blocks that are open, and which variables turned out the same.
class FormBuilder {
 public:
  /// A local variable of the innermost open block.
  Ref fresh();
  void add(Node part) { open_.back().args.push_back(std::move(part)); }
  void add(Node::Kind kind, std::initializer_list<Ref> refs, std::string label = {});
  /// The parts that `fill` adds.
  Node block(const std::function<void()>& fill);
  /// A term with the value of an expression.
  Ref value_of(Node expression);
  /// Adds the parts that make two solutions compatible, and extends the first by the second.
  void join(Bindings& left, const Bindings& right);
  /// A variable of the block around the innermost one, for a term or expression inside.
  Ref output(Node inner, std::string label = {});

  /// Drops what nothing reads. Unless `counts`, that includes an OPTIONAL.
  NormalForm finish(Node root, bool counts);

 private:
  Ref fresh_in(std::size_t depth);
  Ref resolved(Ref ref) const;
  bool eliminates(const Node& part);

  std::vector<Node> open_;
  /// By variable: the depth of its block, and what has taken its place.
  std::vector<std::size_t> depths_{0};
  std::vector<Ref> replacements_{Ref()};
};

Node call(Op op, std::vector<Node> args, std::string label = {});
/// A part that holds one block or expression.
Node around(Node::Kind kind, Node inner, std::string label = {});

}  // namespace sparqlens::analysis::normal
