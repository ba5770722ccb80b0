#pragma once

#include <span>
#include <string>
#include <string_view>

#include "analyzer/algebra/pattern.h"

// The functions and aggregates that are called by a keyword.

namespace sparqlens::syntax {

struct BuiltIn {
  /// In capitals.
  std::string name;
  /// `extension` for that of an engine.
  Op op;
};

struct AggregateName {
  std::string_view name;
  AggregateOp op;
};

std::span<const BuiltIn> built_ins();
std::span<const AggregateName> aggregate_names();

/// By the text of a token of that kind, in any case. Null for a function that only its engine
/// knows.
const BuiltIn* built_in(std::string_view name);
AggregateOp aggregate_op(std::string_view name);

}  // namespace sparqlens::syntax
