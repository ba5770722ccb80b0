#pragma once

#include "analyzer/syntax/lower/findings.h"
#include "analyzer/syntax/parser/tree.h"

namespace sparqlens::syntax {

/// The version that a text is read in. Reports what it has beyond the one that it is held to.
Version version_of(const Node& unit, const ParseOptions& options, Findings& findings);

}  // namespace sparqlens::syntax
