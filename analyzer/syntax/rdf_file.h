#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/rdf/quad.h"
#include "analyzer/rdf/turtle.h"
#include "analyzer/syntax/turtle/reader.h"

// A whole file of RDF, as terms of a pool.

namespace sparqlens::syntax {

/// Its message reads `name:line: cause`, or `name: cause` where no line is to blame.
struct ReadError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct RdfFile {
  std::vector<Quad> quads;
  /// For each quad, where its object stands.
  std::vector<Place> places;
  /// Those in force at the end.
  Namespaces namespaces;
};

/// Reads Turtle, N-Triples, TriG or N-Quads, by default whichever the text is; as RDF-star if the
/// pool quotes triples. Its blank nodes differ from all that the pool has held before. `name` is
/// for messages. Throws ReadError.
RdfFile read_rdf(TermPool& terms, std::string_view text, const std::string& name,
                 const std::string& base, RdfSyntax syntax = RdfSyntax::any);

/// The same for a file, whose base is its own `file:` IRI unless one is given.
RdfFile read_rdf_file(TermPool& terms, const std::string& path, const std::string& base = "");

}  // namespace sparqlens::syntax
