#pragma once

#include "analyzer/eval/context.h"

namespace sparqlens::eval {

/// The variables of a solution that the query's form reads.
std::vector<VarId> solution_columns(const Query& query);

std::vector<std::string> result_columns(const Query& query);

/// What the query's form makes of the solutions, whose columns those are (section 16).
Result apply_form(Context& context, const Dataset& data, std::span<const VarId> columns,
                  Table solutions);

}  // namespace sparqlens::eval
