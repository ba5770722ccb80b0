#include "analyzer/cli/query_file.h"

#include "analyzer/cli/common_options.h"
#include "analyzer/cli/io.h"
#include "analyzer/project/document.h"
#include "analyzer/sources/kinds.h"

namespace sparqlens::cli {

QueryFile read_query_file(const Arguments& arguments) {
  QueryFile file{.path = arguments.operands().front()};
  if (sources::is_turtle_name(file.path)) {
    throw Failure(file.path + " is named as Turtle, but FILE must hold one SPARQL query");
  }
  file.text = read_text(file.path).text;
  if (!arguments.has("--no-config")) {
    if (const std::optional<std::string> path = project::find_config(file.path)) {
      file.config = project::parse_config(read_text(*path).text, *path);
    }
  }
  apply_common_options(arguments, file.config.settings);
  return file;
}

}  // namespace sparqlens::cli
