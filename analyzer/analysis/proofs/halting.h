#pragma once

#include "analyzer/analysis/subject.h"
#include "analyzer/analysis/verdict.h"

namespace sparqlens::analysis {

/// Whether only finitely many different rows are possible, on all data together.
bool has_bounded_rows(const Subject& subject);

/// Whether some data leaves the query without a row, whatever is added to it.
bool can_be_ruled_out(const Subject& subject);

/// Whether any finite data can be extended so that the result changes (Lemma 1). `solution` shows
/// the query satisfiable; its made-up terms are swapped for some that the data does not hold.
bool can_always_change(const Subject& subject, const Witness& solution);

}  // namespace sparqlens::analysis
