#pragma once

#include <span>
#include <string_view>

#include "analyzer/engine/passes.h"
#include "analyzer/sources/found_query.h"
#include "analyzer/sources/templates/filling.h"

namespace sparqlens::engine {

/// A query that was found in a file, with a stand-in for each hole that it has.
struct FilledQuery {
  const sources::FoundQuery& found;
  std::string_view text;
  std::span<const sources::StandIn> stand_ins;
  bool has_sections = false;
  /// The branches of its sections that the text lacks.
  std::string_view left_out;
  bool is_for_tarql = false;
};

/// Runs the passes, with only those proofs and findings that hold however the holes and the
/// parameters are filled. It may throw.
Workpiece examine_filled(const FilledQuery& filled, Settings settings);

}  // namespace sparqlens::engine
