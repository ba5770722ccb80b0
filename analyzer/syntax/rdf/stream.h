#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "analyzer/syntax/turtle/reader.h"
#include "analyzer/text/file_error.h"

// RDF of any format that is read, one quad at a time.

namespace sparqlens::syntax {

/// Gives the next bytes, valid until the next call, and none at the end. Where the input is
/// damaged, it throws a std::runtime_error that says how.
using RdfPieces = std::function<std::string_view()>;

/// The text must outlive them.
RdfPieces in_one_piece(std::string_view text);

struct RdfStream {
  /// What a message calls it.
  std::string name;
  std::string base;
  RdfPieces pieces;
  /// As in TurtleOptions.
  bool quoted_triples = false;
};

/// Reads Turtle, N-Triples, TriG, N-Quads or RDF/XML, whichever the content is. Throws FileError.
void stream_rdf(const RdfStream& stream, const TurtleReader::Sink& sink);

/// By its start. No Turtle does.
bool looks_like_xml(std::string_view text);

FileError fault_in_file(const std::string& name, const TurtleError& error);

}  // namespace sparqlens::syntax
