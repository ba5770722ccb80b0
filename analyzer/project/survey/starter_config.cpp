#include <fmt/core.h>

#include <algorithm>

#include "analyzer/project/survey/project_files.h"
#include "analyzer/project/survey/survey.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/json_writer.h"
#include "analyzer/text/printable.h"
#include "analyzer/text/words.h"

namespace sparqlens::project {
namespace {

/// TOML reads JSON's escapes.
std::string toml_string(std::string_view text) { return to_json(clean_text(text)).text; }

std::string toml_key(std::string_view name) {
  return !name.empty() && std::ranges::all_of(name, is_word_character) ? std::string(name)
                                                                       : toml_string(name);
}

std::string toml_list(std::string_view key, const std::vector<std::string>& items) {
  constexpr std::size_t widest = 100;
  std::string line = fmt::format("{} = [{}]\n", key, joined(items, ", ", toml_string));
  if (line.size() <= widest) return line;
  return fmt::format("{} = [\n  {},\n]\n", key, joined(items, ",\n  ", toml_string));
}

std::string dialect_line(Dialect dialect) {
  return fmt::format("dialect = \"{}\"\n", syntax::name_of(dialect));
}

}  // namespace

std::string starter_config(const Survey& survey) {
  std::string out =
      "# Check every place that can hold a query. \"traversal\" adds the rules on link traversal.\n"
      "preset = \"recommended\"\n"
      "# What the preset means. A later release reads and reports more only if you raise this.\n";
  out += fmt::format("edition = {}\n", static_cast<int>(rules::latest_edition));
  if (survey.dialect != Dialect::standard) {
    out += "\n# The engine or endpoint whose syntax and prefixes the queries use.\n" +
           dialect_line(survey.dialect);
  }
  if (!survey.prebound.empty()) {
    out += "\n# Variables that your program fills in. Drop any that it does not.\n" +
           toml_list("prebound", survey.prebound);
  }
  if (!survey.include.empty()) {
    out += "\n# Queries in files of no known kind.\n" + toml_list("include", survey.include);
  }
  if (!survey.unreadable.empty()) {
    out += "\n# These cannot be read. Mend each, and take it off the list.\nexclude = [\n";
    for (const Survey::Unreadable& file : survey.unreadable) {
      out +=
          fmt::format("  {},  # {}\n", toml_string(pattern_for(file.path)), printable(file.cause));
    }
    out += "]\n";
  }
  if (!survey.vocabulary.empty()) {
    out += "\n# A term in the namespaces of these files must be defined there.\n" +
           toml_list("vocabulary", survey.vocabulary);
  }
  if (!survey.data.empty()) {
    out += "\n# The queries run on this data. Drop it if it is only a part of what they run on.\n" +
           toml_list("data", survey.data);
  }
  if (!survey.profile.empty())
    out += "\n# This describes the data that the queries run on.\n" +
           toml_list("profile", survey.profile);
  if (!survey.shapes.empty())
    out += "\n# The data conforms to these shapes.\n" + toml_list("shapes", survey.shapes);
  if (!survey.prefixes.empty()) {
    out +=
        "\n# Queries use these without declaring them. Drop any that your program does not "
        "supply.\n[prefixes]\n";
    for (const Prefix& prefix : survey.prefixes) {
      out += fmt::format("{} = {}{}\n", toml_key(prefix.name), toml_string(prefix.iri),
                         prefix.iri.starts_with(unknown_namespace)
                             ? "  # Your program computes this IRI; put it in."
                             : "");
    }
  }
  for (const DialectPart& part : survey.parts) {
    std::vector<std::string> patterns(part.paths.size());
    std::ranges::transform(part.paths, patterns.begin(), pattern_for);
    out += &part == &survey.parts.front()
               ? "\n# Parts that are written for another engine or endpoint.\n"
               : "\n";
    out += fmt::format("[[overrides]]\n{}{}", toml_list("paths", patterns),
                       dialect_line(part.dialect));
  }
  return out;
}

}  // namespace sparqlens::project
