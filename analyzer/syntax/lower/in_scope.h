#pragma once

#include "analyzer/syntax/lower/context.h"

namespace sparqlens::syntax {

/// One entry of a SELECT clause.
struct SelectItem {
  const Node* whole = nullptr;
  /// Without its brackets.
  const Node* value = nullptr;
  /// The variable after AS, if any.
  const Node* alias = nullptr;

  /// The variable that it shows; null for an expression without a name.
  const Node* name() const { return alias != nullptr || !value->is(Symbol::VAR) ? alias : value; }
};

SelectItem read_select_item(const Node& item);

/// The IRI or variable of a `serviceGroup`.
const Node& endpoint_of(const Node& service);

/// Tokens, of empty span, for the variables that a service binds although no triple names them.
std::span<const Node> implied_outputs(const Slot& endpoint);

/// The variables that are in scope (section 18.2.1) in the parts added, in the order of the text.
class InScope {
 public:
  explicit InScope(Context& context) : context_(context) {}

  void add(const Node& part);

  bool contains(std::string_view name) const { return names_.contains(name); }
  const std::vector<const Node*>& tokens() const { return tokens_; }

 private:
  void add_subquery(const Node& subquery);

  Context& context_;
  NameSet names_;
  std::vector<const Node*> tokens_;
  std::size_t nesting_ = 0;
};

}  // namespace sparqlens::syntax
