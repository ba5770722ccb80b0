#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analyzer/sources/found_query.h"

namespace sparqlens::sources {

/// The queries of SHACL in Turtle or one of its kin; with `every_place` also those of SPIN, and any
/// literal that is one. Throws FileError if the text mentions SHACL and is malformed. `name` is for
/// messages.
FoundQueries find_in_rdf(std::string_view text, const std::string& name, bool every_place);

/// Every sh:declare of a file. Throws FileError.
std::vector<Prefix> declared_prefixes(std::string_view text, const std::string& name);

}  // namespace sparqlens::sources
