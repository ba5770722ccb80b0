#include "analyzer/cli/query_file.h"

#include "analyzer/cli/configuration.h"
#include "analyzer/cli/io.h"
#include "analyzer/sources/kinds.h"

namespace sparqlens::cli {

QueryFile read_query_file(const std::string& path, const Arguments& arguments) {
  if (sources::is_turtle_name(path)) {
    throw Failure(path + " is named as Turtle, but FILE must hold one SPARQL query");
  }
  return {path, read_text(path).text, configuration_for(path, arguments)};
}

}  // namespace sparqlens::cli
