#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "analyzer/syntax/turtle/reader.h"

namespace sparqlens::syntax {

/// For the start of a file that has come as, or been turned into, single bytes: blanks out a
/// declaration of UTF-16 or UTF-32. Throws TurtleError for an external entity, since to pass over
/// it would lose triples.
void prepare_xml_prolog(std::string& start);

/// `next` is told the line that has been reached, and gives no bytes at the end. Opens no file and
/// no connection. Throws TurtleError.
void read_rdf_xml(const std::function<std::string_view(std::uint64_t line)>& next,
                  const std::string& base, const TurtleReader::Sink& sink);

}  // namespace sparqlens::syntax
