#include "analyzer/cli/query_file.h"

#include "analyzer/cli/configuration.h"
#include "analyzer/cli/io.h"
#include "analyzer/rdf/iri.h"
#include "analyzer/sources/kinds.h"

namespace sparqlens::cli {

engine::RdfText read_rdf(const std::string& path, const Arguments& arguments) {
  return {platform::name_of_input(path), read_text(path),
          arguments.value("--base").value_or(file_iri(platform::absolute_path(path)))};
}

QueryFile read_query_file(const std::string& path, const Arguments& arguments) {
  if (sources::is_turtle_name(path)) {
    throw Failure(path + " is named as Turtle, but FILE must hold one SPARQL query");
  }
  return {path, read_text(path), configuration_for(path, arguments)};
}

}  // namespace sparqlens::cli
