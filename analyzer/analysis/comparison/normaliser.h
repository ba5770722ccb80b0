#pragma once

#include <array>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "analyzer/analysis/comparison/form_builder.h"

namespace sparqlens::analysis::normal {

inline std::string id_of(Term term) { return std::to_string(term.id()); }
/// Whether one of its own expressions may give another value each time.
bool calls_volatile(const Pattern& pattern);

/// Walks a query once, and adds the parts of each operator to the block that is open.
class Normaliser {
 public:
  Normaliser(const Side& side, bool joins_leading)
      : side_(side), query_(side.query()), joins_leading_(joins_leading) {}
  NormalForm run(Collection collection);

 private:
  using Kind = Node::Kind;
  struct End {
    Ref ref;
    Node::Anchor anchor = Node::Anchor::none;
  };

  using Fill = std::function<Bindings()>;

  // normal_form.cpp
  std::map<std::string, Ref> result(const Fill& solutions);
  static Ref cell(const Slot& slot, const Bindings& row);
  void describe(const std::array<Ref, 3>& triple, const Fill& solutions);
  void construct(const std::array<Ref, 3>& triple, const Fill& solutions);
  void one_of(std::size_t count, const std::function<void(std::size_t)>& fill);
  /// An operator that we do not look into. `fill` gives what its outputs bind.
  Bindings opaque(std::string label, bool counts, const Fill& fill, bool has_member = true);
  Bindings exported(Bindings row);
  /// The engine may choose here. The n-th choice of one query stands only for the n-th of the
  /// other.
  std::string choice(std::string_view what);
  Node test_block(const std::function<void()>& fill);

  // normal_patterns.cpp
  Bindings rows(const Pattern& pattern);
  /// The term of a place, which a solution always binds.
  Ref place(const Slot& slot, Bindings& row);
  Binding substituted(VarId var, Binding own);
  Bindings rows(const Bgp& bgp, const Pattern&);
  Bindings rows(const Path& path, const Pattern&);
  void connect(const PathExpr& path, End from, End to);
  Bindings rows(const Join& join, const Pattern&);
  /// `branch` gives the bindings of each alternative; `variables` are all that any may bind.
  Bindings united(const std::set<VarId>& variables, std::size_t count,
                  const std::function<Bindings(std::size_t)>& branch);
  Bindings rows(const Union& node, const Pattern& pattern);
  static void collect_bindable(const Pattern& pattern, std::set<VarId>& variables);
  Bindings rows(const Values& values, const Pattern&);
  Bindings rows(const LeftJoin& node, const Pattern&);
  Bindings rows(const Minus& minus, const Pattern&);
  Bindings rows(const Filter& filter, const Pattern&);
  Bindings rows(const Extend& extend, const Pattern&);
  Bindings rows(const Graph& graph, const Pattern&);
  Bindings rows(const Labels& labels, const Pattern&);

  // normal_operators.cpp: grouping and the solution modifiers.
  Bindings rows(const Group& group, const Pattern& pattern);
  Ref output(const Aggregate& aggregate, const Bindings& member);
  Bindings rows(const OrderBy& order, const Pattern&);
  static Bindings projected(Bindings row, const Pattern* project);
  Bindings rows(const Project& project, const Pattern& pattern);
  Bindings rows(const Distinct& distinct, const Pattern&);
  Bindings rows(const Slice& slice, const Pattern& pattern);
  Bindings sequence(const Modifiers& modifiers, std::string label);
  /// A CONSTRUCT has no projection, and reads only the variables of its template.
  Bindings shown(Bindings row, const Modifiers& modifiers) const;

  // normal_expressions.cpp
  Binding lookup(VarId var, const Bindings& row);
  Binding binding_of(const Expr& expression, const Bindings& row);
  void require(const Expr& condition, const Bindings& row);
  /// sameTerm, and `=` with an IRI, are equations where both sides are bound.
  bool requires_same(const Expr& condition, const Bindings& row);
  Bindings visible(const Pattern& body, const Bindings& row);
  bool is_disputed(const Pattern& body, const Bindings& row) const;
  void match(const Pattern& body, const Bindings& row);
  Node exists(const Pattern& body, const Bindings& row);
  Node value(const Expr& expression, const Bindings& row);

  const Side& side_;
  const Query& query_;
  FormBuilder form_;
  bool joins_leading_;
  /// The bodies that were read as joins, each with its graph.
  std::vector<std::pair<Ref, const Pattern*>> joined_;
  /// Whether duplicates matter here.
  bool counts_ = false;
  Ref graph_;
  /// What EXISTS substitutes.
  Bindings outer_;
  std::size_t choice_count_ = 0, test_depth_ = 0;
};

}  // namespace sparqlens::analysis::normal
