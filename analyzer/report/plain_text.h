#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace sparqlens::report {

/// Valid UTF-8: a byte that is not, and a control character other than a tab or a line end,
/// becomes U+FFFD. Past `most` bytes, the rest gives way to "...".
std::string clean_text(std::string_view text, std::size_t most = std::string_view::npos);

}  // namespace sparqlens::report
