#include "analyzer/cli/query_file.h"

#include "analyzer/cli/configuration.h"
#include "analyzer/cli/io.h"
#include "analyzer/project/rdf_files.h"
#include "analyzer/rdf/iri.h"
#include "analyzer/rdf/nquads.h"
#include "analyzer/sources/kinds.h"

namespace sparqlens::cli {
namespace {

engine::RdfText text_of_rdf_file(const std::string& path, const Arguments& arguments) {
  std::string text = project::unpacked_text(path);
  // XML names its own encoding.
  if (!engine::looks_like_xml(text) && repair_latin1(text)) say_read_as_latin1(path);
  return {platform::name_of_input(path), std::move(text),
          arguments.value("--base").value_or(file_iri(platform::absolute_path(path)))};
}

}  // namespace

engine::RdfText read_rdf(const std::string& path, const Arguments& arguments) {
  const std::vector<std::string> files = project::rdf_files_in({&path, 1});
  if (files.front() == path) return text_of_rdf_file(path, arguments);
  TermPool terms;
  engine::RdfText folder{path};
  for (const std::string& file : files)
    folder.text += to_nquads(engine::read_quads(terms, text_of_rdf_file(file, arguments)));
  return folder;
}

QueryFile read_query_file(const std::string& path, const Arguments& arguments, UserData user_data) {
  if (sources::is_turtle_name(path)) {
    throw Failure(path + " is named as Turtle, but FILE must hold one SPARQL query");
  }
  return {path, read_text(path),
          configuration_for(path, arguments, rules::Preset::none, user_data)};
}

}  // namespace sparqlens::cli
