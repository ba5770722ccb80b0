#pragma once

#include <string_view>
#include <vector>

#include "analyzer/analysis/prepared_query.h"

namespace sparqlens::analysis {

/// Whether a label of the label service feeds an expression, a key or an order.
bool reads_label(const PreparedQuery& prepared);

/// The codes of the readings that the verdicts depend on.
std::vector<std::string_view> find_assumptions(const PreparedQuery& prepared, bool depends_on_label,
                                               bool depends_on_engine = false);

}  // namespace sparqlens::analysis
