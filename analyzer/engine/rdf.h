#pragma once

#include <string>
#include <vector>

#include "analyzer/syntax/turtle/rdf_file.h"

namespace sparqlens::engine {

/// Turtle, N-Triples, TriG or N-Quads.
struct RdfText {
  /// What a message calls it.
  std::string name;
  std::string text, base;
};

/// Throws FileError.
inline std::vector<Quad> read_quads(TermPool& terms, const RdfText& rdf) {
  return syntax::read_rdf(terms, rdf.text, rdf.name, rdf.base).quads;
}

// For input that is too long to keep.
using syntax::RdfQuad, syntax::RdfSyntax, syntax::RdfTerm, syntax::TurtleError,
    syntax::TurtleReader;

}  // namespace sparqlens::engine
