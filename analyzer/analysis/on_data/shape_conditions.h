#pragma once

#include <map>
#include <vector>

#include "analyzer/algebra/query.h"
#include "analyzer/data/shapes.h"

namespace sparqlens::analysis {

/// By the place of a triple pattern: what the shapes ask of it. None if they forbid it.
using Demands = std::map<Span, std::vector<const data::Constraint*>>;

/// Adds to the query's patterns the filters that conforming data passes anyway, so that on such
/// data its result stays the same. Each has the place of the triple pattern that it is about.
Demands add_shape_conditions(const Query& original, const data::Shapes& shapes, QueryDraft& query);

}  // namespace sparqlens::analysis
