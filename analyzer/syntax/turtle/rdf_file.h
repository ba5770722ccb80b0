#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analyzer/rdf/quad.h"
#include "analyzer/rdf/turtle.h"
#include "analyzer/syntax/rdf/stream.h"
#include "analyzer/syntax/turtle/reader.h"
#include "analyzer/text/file_error.h"

// A whole file of RDF, as terms of a pool.

namespace sparqlens::syntax {

struct RdfFile {
  std::vector<Quad> quads;
  /// For each quad, where its object stands.
  std::vector<InputRange> places;
  /// Those in force at the end.
  Namespaces namespaces;
};

/// Reads Turtle, N-Triples, TriG or N-Quads, by default whichever the text is; as RDF-star if the
/// pool quotes triples. Its blank nodes differ from all that the pool has held before. `name` is
/// for messages. Throws FileError.
RdfFile read_rdf(TermPool& terms, std::string_view text, const std::string& name,
                 const std::string& base, RdfSyntax syntax = RdfSyntax::any);

/// The same for any format that `stream_rdf` reads.
std::vector<Quad> collect_quads(TermPool& terms, RdfStream stream);

}  // namespace sparqlens::syntax
