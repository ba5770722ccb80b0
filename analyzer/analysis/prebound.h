#pragma once

#include "analyzer/analysis/analyse.h"

namespace sparqlens::analysis {

/// For a query with prebound variables, each of which is one constant. Its proofs hold for all
/// constants, and its witnesses for those that they name.
Analysis analyse_prebound(const Query& query, const Options& options);

}  // namespace sparqlens::analysis
