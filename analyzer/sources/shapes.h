#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analyzer/algebra/query.h"
#include "analyzer/sources/embedded_text.h"

// Queries that a Turtle file holds as sh:select, sh:ask, sh:construct or sh:update.
namespace sparqlens::sources {

struct EmbeddedQuery {
  /// With a property path in place of `$PATH`.
  EmbeddedText content;
  /// The first of a name counts: those of its sh:prefixes, any sh:declare, the file's own.
  std::vector<Prefix> prefixes;
  /// Its sh:prefixes names something for which this file declares nothing.
  bool lacks_declarations = false;
  /// What SHACL binds before it runs the query.
  std::vector<std::string> prebound;
};

/// In the order of the file. `name` is for messages. Throws ReadError if the text mentions SHACL
/// and is not Turtle or TriG.
std::vector<EmbeddedQuery> find_embedded_queries(std::string_view text, const std::string& name);

/// Every sh:declare of a file. Throws ReadError.
std::vector<Prefix> read_declared_prefixes(const std::string& path);

}  // namespace sparqlens::sources
