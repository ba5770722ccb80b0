#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace sparqlens::report {

enum class Tone : std::uint8_t { plain, strong, frame, good, note, warning, error };

struct Style {
  bool colour = false;

  std::string paint(Tone tone, std::string_view text) const;
};

/// Whether to colour unasked: only on a terminal, and not with NO_COLOR or TERM=dumb.
Style automatic_style(bool is_terminal);

}  // namespace sparqlens::report
