#pragma once

#include "analyzer/analysis/subject.h"
#include "analyzer/eval/budget.h"
#include "analyzer/rdf/quad.h"

namespace sparqlens::analysis {

/// Whether no number of such links can take part in a solution, on data that does not mention their
/// numbered IRIs: wherever one matches, another pattern asks more of such an IRI than a link has.
bool is_inert(const Quad& link, const Subject& subject, eval::Budget& budget);

}  // namespace sparqlens::analysis
