#pragma once

#include <optional>

#include "analyzer/algebra/query.h"
#include "analyzer/data/linkage.h"

namespace sparqlens::analysis {

/// The nodes that an engine may take a constant for. As in the facts, 1 is also 1.0.
data::NodeSet nodes_like(const Query& query, const data::Linkage& linkage, Term constant);

struct LanguageTest {
  VarId var;
  /// Describes the variable wherever the test is true.
  data::NodeSet nodes;
};

/// If the condition asks for some languages of one variable.
std::optional<LanguageTest> language_test(const Query& query, const data::Linkage& linkage,
                                          const Expr& condition);

}  // namespace sparqlens::analysis
