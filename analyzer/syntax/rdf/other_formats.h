#pragma once

#include <optional>
#include <string_view>

namespace sparqlens::syntax {

/// What people may take for RDF that is read here.
struct OtherFormat {
  std::string_view name, remedy;
};

/// By the start of a file. Nothing for RDF/XML, and for what may be of the Turtle family.
std::optional<OtherFormat> other_format(std::string_view start);

}  // namespace sparqlens::syntax
