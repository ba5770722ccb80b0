#pragma once

#include <optional>
#include <string>

#include "analyzer/syntax/lower/context.h"

namespace sparqlens::syntax {

/// Takes any rule or token of an expression.
Expr lower_expression(Context& context, const Node& node);

Expr variable_expression(Context& context, VarUse use);
Expr slot_expression(Context& context, const Slot& slot);

template <class... Arguments>
Expr apply(Context& context, Op op, Span span, Arguments... arguments) {
  Expr made{.op = op, .span = span};
  made.args.reserve(sizeof...(arguments));
  (made.args.push_back(std::move(arguments)), ...);
  return context.expression(std::move(made));
}

/// A call that may give any value or an error, for what an engine computes under that name.
Expr unknown_call(Context& context, std::string_view name, Span span, std::optional<Expr> argument);

/// Equal for two expressions that differ only in spaces and in the case of keywords.
std::string canonical_text(const Node& node);

}  // namespace sparqlens::syntax
