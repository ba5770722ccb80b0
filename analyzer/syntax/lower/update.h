#pragma once

#include "analyzer/syntax/lower/context.h"

namespace sparqlens::syntax {

/// Checks one `operation` of an update. If it has a WHERE clause, sets the root and the template of
/// the context's query. `data_labels` holds the blank node labels of the INSERT DATA before it.
void lower_operation(Context& context, const Node& operation, NameMap<const Node*>& data_labels);

}  // namespace sparqlens::syntax
