#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace sparqlens::syntax {

/// Where the first token begins that the grammar of no dialect takes. It costs much less than an
/// explained error. A text past the limits has none.
std::optional<std::uint32_t> find_mismatch(std::string_view text);

}  // namespace sparqlens::syntax
