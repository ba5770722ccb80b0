#pragma once

#include <cstddef>

#include "analyzer/project/walk.h"

namespace sparqlens::project {

/// What is missed in a file.
struct Missed {
  /// Those that a later edition finds.
  std::size_t later_queries = 0;
  /// No edition finds any, and yet something in it looks like one.
  bool seems_to_hold_query = false;
};

/// Of a file whose kind is not read. One that cannot be opened has nothing.
Missed glance_at(const Input& input);

}  // namespace sparqlens::project
