#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/engine/examination.h"

namespace sparqlens::engine {

enum class Fixes : std::uint8_t { safe, all };

struct FixedText {
  std::string text;
  /// The fixes that were applied.
  std::size_t count = 0;
};

/// The edits must not overlap. Each gets the line ends that the text has at its place.
std::string with_edits(std::string_view text, std::vector<rules::Edit> edits);

/// Applies fixes to the text of a file until none is left. One that does not remove its finding,
/// or after which the file or a query in it parses worse, is not applied. Throws as Document does.
FixedText fix_text(const std::string& path, std::string text, const Settings& settings,
                   Fixes which);

}  // namespace sparqlens::engine
