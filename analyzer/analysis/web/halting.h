#pragma once

#include "analyzer/analysis/prepared_query.h"

namespace sparqlens::analysis {

/// Whether only finitely many different rows are possible, on all data together.
bool has_bounded_rows(const PreparedQuery& prepared);

/// Whether some data leaves the query without a row, whatever is added to it.
bool can_be_ruled_out(const PreparedQuery& prepared);

}  // namespace sparqlens::analysis
