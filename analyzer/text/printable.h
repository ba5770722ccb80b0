#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace sparqlens {

/// Valid UTF-8: a byte that is not, and a control character other than a tab or a line end,
/// becomes U+FFFD. Past `most` bytes, the rest gives way to "...".
std::string clean_text(std::string_view text, std::size_t most = std::string_view::npos);

/// A user's text as one line that shows what it holds and steers nothing. A tab becomes spaces;
/// control characters, line ends, marks that turn the writing direction and bytes that are not
/// UTF-8 become escapes such as `\u001B`.
std::string printable(std::string_view text);

/// The same for each line of a text, after so many spaces.
std::string printable_lines(std::string_view text, std::size_t indent);

/// The terminal cells that a printable text fills.
std::size_t display_width(std::string_view text);

}  // namespace sparqlens
