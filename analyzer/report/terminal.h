#pragma once

#include <cstddef>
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

/// A user's text as one line that shows what it holds and steers nothing. A tab becomes spaces;
/// control characters, line ends, marks that turn the writing direction and bytes that are not
/// UTF-8 become escapes such as `\u001B`.
std::string printable(std::string_view text);

/// The terminal cells that a printable text fills.
std::size_t display_width(std::string_view text);

}  // namespace sparqlens::report
