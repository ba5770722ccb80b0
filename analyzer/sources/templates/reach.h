#pragma once

#include <span>
#include <string_view>

#include "analyzer/text/span.h"

namespace sparqlens::sources {

/// Whether the parser stops at `error` however a template is filled. `gaps` are the places of its
/// stand-ins and tags in the filled text. Each is taken to close the brackets that it opens.
bool is_beyond_reach(std::string_view text, std::span<const Span> gaps, Span error);

}  // namespace sparqlens::sources
