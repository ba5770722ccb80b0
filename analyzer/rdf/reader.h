#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

#include "analyzer/rdf/blank_nodes.h"
#include "analyzer/rdf/iri.h"
#include "analyzer/rdf/quad.h"
#include "analyzer/rdf/turtle.h"

namespace sparqlens {

/// Its message reads `name:line: cause`, or `name: cause` where no line is to blame.
struct ReadError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct RdfFile {
  std::vector<Quad> quads;
  Namespaces namespaces;
};

/// Reads Turtle, N-Triples, TriG or N-Quads, whichever the text is. Its blank nodes differ from all
/// that the pool has held before. `name` is for messages. Throws ReadError.
RdfFile read_rdf(TermPool& terms, std::string_view text, const std::string& name,
                 const std::string& base);

/// The same for a file, whose base is its own `file:` IRI unless one is given.
RdfFile read_rdf_file(TermPool& terms, const std::string& path, const std::string& base = "");

}  // namespace sparqlens
