#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace sparqlens::report {

/// Valid UTF-8: a byte that is not, and a control character other than a tab or a line end,
/// becomes U+FFFD. Past `most` bytes, the rest gives way to "...".
std::string printable(std::string_view text, std::size_t most = std::string_view::npos);

/// As `printable`, with spaces for tabs and line ends.
std::string one_line(std::string_view text, std::size_t most = std::string_view::npos);

}  // namespace sparqlens::report
