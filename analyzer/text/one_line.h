#pragma once

#include <string>
#include <string_view>

#include "analyzer/text/characters.h"

namespace sparqlens {

/// With one space for each run of spaces and line ends.
inline std::string on_one_line(std::string_view text) {
  std::string line;
  for (const char c : trimmed(text)) {
    if (!is_space(c) || !line.ends_with(' ')) line += is_space(c) ? ' ' : c;
  }
  return line;
}

}  // namespace sparqlens
