#pragma once

#include "analyzer/syntax/lower/context.h"
#include "analyzer/syntax/lower/findings.h"
#include "analyzer/syntax/parse.h"
#include "analyzer/syntax/parser/tree.h"

namespace sparqlens::syntax {

/// From the root of a parse tree to the algebra, with the standard's static rules. Throws
/// OverLimit.
Parsed lower_unit(const Node& unit, const ParseOptions& options);

/// The version that a text is read in. Reports what it has beyond the one that it is held to.
Version version_of(const Node& unit, const ParseOptions& options, Findings& findings);

/// Checks one `operation` of an update. If it has a WHERE clause, sets the root and the template of
/// the context's query. `data_labels` holds the blank node labels of the INSERT DATA before it.
void lower_operation(Context& context, const Node& operation, NameMap<const Node*>& data_labels);

}  // namespace sparqlens::syntax
