#include "analyzer/project/survey/project_files.h"

#include <stdexcept>

#include "analyzer/platform/input.h"
#include "analyzer/project/configurations.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/encoding.h"

namespace sparqlens::project {

std::string ProjectFile::text() const {
  try {
    return decode_text(platform::read_bytes(path)).text;
  } catch (const std::runtime_error&) {
    return {};
  }
}

engine::Settings trial_settings() {
  engine::Settings settings;
  settings.lint.preset = rules::Preset::recommended;
  settings.lint.edition = rules::latest_edition;
  settings.read_neighbour = read_if_present;
  return settings;
}

void for_each_query(
    const ProjectFile& file, const engine::Settings& settings,
    const std::function<void(const engine::Examination&, std::string_view)>& visit) {
  const std::string text = file.text();
  const engine::Document document(file.path, text, settings);
  for (const engine::DocumentQuery& query : document.queries()) visit(query.examination, text);
}

bool is_of_an_endpoint(std::string_view iri) {
  return contains(iri, "wikidata.org/") || contains(iri, "wikiba.se/") ||
         contains(iri, "bigdata.com/") || contains(iri, "//dbpedia.org/");
}

std::string pattern_for(std::string_view name) {
  std::string pattern = name.find('/') < name.size() - 1 ? "" : "/";
  for (const char c : name) {
    if (contains("*?[\\", c)) pattern += '\\';
    pattern += c;
  }
  return pattern;
}

}  // namespace sparqlens::project
