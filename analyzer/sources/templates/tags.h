#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "analyzer/sources/templates/placeholders.h"

namespace sparqlens::sources {

/// The tag that begins at this offset, in any template language that we know.
std::optional<Placeholder> read_tag(std::string_view text, std::size_t at,
                                    Placeholder::Place place);

/// The length of the `%s`, `%(name)d` or `%1$s` that the text starts with, or 0.
std::size_t conversion_length(std::string_view text);

}  // namespace sparqlens::sources
