#pragma once

#include "analyzer/analysis/replay/witness.h"
#include "analyzer/analysis/subject.h"

namespace sparqlens::analysis {

/// Whether any finite data can be extended so that the result changes (Lemma 1). `solution` shows
/// the query satisfiable; its made-up terms are swapped for some that the data does not hold.
bool can_always_change(const Subject& subject, const Witness& solution);

}  // namespace sparqlens::analysis
