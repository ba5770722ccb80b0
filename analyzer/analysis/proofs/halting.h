#pragma once

#include "analyzer/analysis/subject.h"

namespace sparqlens::analysis {

/// Whether only finitely many different rows are possible, on all data together.
bool has_bounded_rows(const Subject& subject);

/// Whether some data leaves the query without a row, whatever is added to it.
bool can_be_ruled_out(const Subject& subject);

}  // namespace sparqlens::analysis
