#pragma once

#include <string_view>
#include <vector>

#include "analyzer/analysis/prepared_query.h"

namespace sparqlens::analysis {

struct Fragments {
  bool core = false;
  bool opt_free = false;
  bool well_designed = false;
  bool weakly_well_designed = false;

  std::vector<std::string_view> names() const;
};

/// The query's form, projection, DISTINCT, ORDER BY, LIMIT and OFFSET play no part.
Fragments find_fragments(const PreparedQuery& prepared);

}  // namespace sparqlens::analysis
