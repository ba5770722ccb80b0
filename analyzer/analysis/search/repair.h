#pragma once

#include "analyzer/analysis/search/filling.h"

namespace sparqlens::analysis::search {

/// Changes the cells step by step until the requirements hold, or no step helps. True if all that
/// is needed holds in the end.
bool repair(Filling& filling);

}  // namespace sparqlens::analysis::search
