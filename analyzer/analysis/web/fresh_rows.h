#pragma once

#include "analyzer/analysis/prepared_query.h"
#include "analyzer/analysis/replay/witness.h"

namespace sparqlens::analysis {

/// Whether any finite data can be extended so that the result changes (Lemma 1). `solution` shows
/// the query satisfiable; its made-up terms are swapped for some that the data does not hold.
bool can_always_change(const PreparedQuery& prepared, const Witness& solution);

}  // namespace sparqlens::analysis
