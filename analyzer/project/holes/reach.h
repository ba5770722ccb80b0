#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "analyzer/sources/templates/stand_in.h"

namespace sparqlens::project {

/// How much the holes of a template can change, from the least to the most.
enum class Reach : std::uint8_t {
  /// Which terms it names.
  terms,
  /// Also which variables a filter reads.
  conditions,
  /// Also which variables are bound, and which rows stay.
  patterns,
  /// Which parts of its text count.
  sections,
  everything,
};

Reach reach_of(std::span<const sources::StandIn> stand_ins, bool has_sections);

/// Whether a finding of this rule holds however such holes are filled.
bool holds_despite(Reach reach, std::string_view rule);

/// Whether the rule speaks of the whole query or of a clause, and so may point at a hole.
bool may_point_at_hole(std::string_view rule);

}  // namespace sparqlens::project
