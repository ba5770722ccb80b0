#pragma once

#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "analyzer/syntax/lower/constants.h"

namespace sparqlens::syntax {

/// What the names mean within one query or subquery.
struct Scope {
  NameMap<VarId> variables = NameMap<VarId>(usual_names);
  /// Names that AS has given a second meaning, which holds outside aggregates.
  NameMap<VarId> shadows;
  NameMap<VarId> blank_nodes;
  /// The variables that it shows as they are: the label service reads their names.
  std::vector<const Node*> shown;
  /// What the label services met so far bind.
  std::vector<LabelBinding> labels;
  std::string label_parameters;
};

/// The aggregates of one query or subquery. Those that are written alike are one.
struct Aggregates {
  std::vector<sparqlens::Aggregate> list;
  std::unordered_map<std::string, VarId> by_text;
};

/// Gives a variable another value until the end of the block.
template <class Value>
class Override {
 public:
  Override(Value& place, std::type_identity_t<Value> value)
      : place_(place), saved_(std::exchange(place, std::move(value))) {}
  ~Override() { place_ = std::move(saved_); }
  Override(const Override&) = delete;
  Override& operator=(const Override&) = delete;

 private:
  Value& place_;
  Value saved_;
};

/// The query under construction, and where in it lowering stands.
class Context {
 public:
  Context(const ParseOptions& options, Findings& findings, Constants& constants);

  VarId variable(std::string_view name);
  VarUse use(const Node& token) { return {variable(token.name()), token.span}; }
  VarId new_variable(std::string name, Variable::Origin origin);
  /// One that the text does not name.
  VarId fresh(Variable::Origin origin);
  /// A variable, an IRI or a literal.
  Slot slot(const Node& node);
  TermPool& terms() { return *query.terms; }

  /// These number a node and hold it to the limit of depth. Each must end up in the tree.
  template <class Kind>
  PatternPtr pattern(Kind node, Span span) {
    return number(std::make_unique<Pattern>(Pattern{std::move(node), span}));
  }
  Expr expression(Expr made);

  void make_opaque(Span span, std::string_view construct, bool is_evaluated = false) {
    query.opaque.push_back({span, std::string(construct), is_evaluated});
  }
  /// The variables in a part of the text that `options.prebound` names.
  std::vector<VarId> prebound_in(const Node& part);

  /// The pattern, or for null the one that has one empty solution.
  PatternPtr or_empty(PatternPtr pattern, Span span);

  const ParseOptions& options;
  Findings& findings;
  Constants& constants;

  QueryDraft query;
  Scope* scope = nullptr;
  /// Null where no aggregate may stand.
  Aggregates* aggregates = nullptr;
  bool in_aggregate = false;
  bool in_bind = false;
  /// An engine computes all triples here.
  bool magic = false;
  /// The open groups, also those reached by INCLUDE.
  std::size_t nesting = 0;
  /// For each blank node label, the start of the basic graph pattern that it belongs to.
  NameMap<const Node*> blank_label_homes;
  NameMap<const Node*> named_subqueries;

 private:
  PatternPtr number(PatternPtr pattern);

  std::vector<std::uint32_t> pattern_depths_, expression_depths_;
  std::uint32_t fresh_count_ = 0;
};

}  // namespace sparqlens::syntax
