#pragma once

#include <string_view>

namespace sparqlens {

/// Whether RDF's syntaxes can write it as a language tag. Every tag of BCP 47 is one.
bool is_language_tag(std::string_view text);

/// Language tags ignore case.
bool same_language(std::string_view first, std::string_view second);

}  // namespace sparqlens
