#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace sparqlens::report {

/// Valid UTF-8: a byte that is not, and a control character other than a tab or a line end,
/// becomes U+FFFD. Past `most` bytes, the rest gives way to "...".
std::string clean_text(std::string_view text, std::size_t most = std::string_view::npos);

/// "1 row", "2 rows"; `many` is for a plural that is not made with an "s".
std::string counted(std::uint64_t count, std::string_view one, std::string_view many = {});

}  // namespace sparqlens::report
