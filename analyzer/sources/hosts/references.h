#pragma once

#include <string_view>

#include "analyzer/sources/embedded_text.h"

namespace sparqlens::sources {

/// Appends text of XML or HTML with its references decoded. An entity that the document itself
/// defines is a hole. `quote` is that of an attribute.
void append_with_references(EmbeddedText& out, std::string_view text, Span part, char quote = 0);

}  // namespace sparqlens::sources
