#pragma once

#include <string>
#include <vector>

#include "analyzer/syntax/turtle/rdf_file.h"

namespace sparqlens::engine {

/// Turtle, N-Triples, TriG, N-Quads or RDF/XML.
struct RdfText {
  /// What a message calls it.
  std::string name;
  std::string text, base;
};

/// Throws FileError.
inline std::vector<Quad> read_quads(TermPool& terms, const RdfText& rdf) {
  return syntax::collect_quads(terms, {rdf.name, rdf.base, syntax::in_one_piece(rdf.text)});
}

// For input that is too long to keep.
using syntax::collect_quads, syntax::looks_like_xml, syntax::RdfStream, syntax::stream_rdf;
using syntax::RdfQuad, syntax::RdfSyntax, syntax::RdfTerm, syntax::TurtleError,
    syntax::TurtleReader;

}  // namespace sparqlens::engine
