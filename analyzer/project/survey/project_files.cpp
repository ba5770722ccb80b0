#include "analyzer/project/survey/project_files.h"

#include <stdexcept>

#include "analyzer/project/file_bytes.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/encoding.h"

namespace sparqlens::project {

std::string ProjectFile::text() const {
  try {
    return decode_text(read_bytes(path)).text;
  } catch (const std::runtime_error&) {
    return {};
  }
}

Settings trial_settings() {
  Settings settings;
  settings.lint.preset = rules::Preset::recommended;
  return settings;
}

void for_each_query(const ProjectFile& file, const Settings& settings,
                    const std::function<void(const Examination&, std::string_view)>& visit) {
  const std::string text = file.text();
  const Document document(file.path, text, settings);
  for (const DocumentQuery& query : document.queries())
    visit(query.examination, document.text_of(query));
}

std::vector<std::string> undeclared_prefixes(const Examination& examination,
                                             std::string_view text) {
  std::vector<std::string> names;
  for (const syntax::SyntaxError& error : examination.parsed.errors) {
    if (error.kind != syntax::SyntaxError::Kind::undeclared_prefix) continue;
    const std::string_view rest = text.substr(std::min<std::size_t>(error.span.begin, text.size()));
    names.emplace_back(rest.substr(0, rest.find(':')));
  }
  return names;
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
