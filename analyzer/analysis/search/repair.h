#pragma once

#include "analyzer/analysis/search/instance.h"

namespace sparqlens::analysis::search {

/// Changes the cells step by step until the constraints hold, or no step helps. True if all that
/// is needed holds in the end.
bool repair(Instance& instance);

}  // namespace sparqlens::analysis::search
