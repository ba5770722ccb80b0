#include <fmt/core.h>

#include <filesystem>

#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/io.h"
#include "analyzer/project/config.h"
#include "analyzer/project/survey/survey.h"
#include "analyzer/report/check/tally.h"
#include "analyzer/text/printable.h"
#include "analyzer/text/words.h"

namespace sparqlens::cli {
namespace {

namespace fs = std::filesystem;

using report::first_few;

std::vector<std::string> assumptions(const project::Survey& survey) {
  std::vector<std::string> lines;
  lines.reserve(survey.parts.size());
  for (const project::DialectPart& part : survey.parts) {
    lines.push_back(fmt::format("the queries in {} are written for {}", first_few(part.paths),
                                syntax::name_of(part.dialect)));
  }
  const std::string_view rest = survey.parts.empty() ? "the queries" : "the other queries";
  lines.push_back(
      survey.dialect == Dialect::standard
          ? fmt::format("{} are standard SPARQL", rest)
          : fmt::format("{} are written for {}", rest, syntax::name_of(survey.dialect)));
  if (!survey.prefixes.empty()) {
    std::vector<std::string> names;
    names.reserve(survey.prefixes.size());
    for (const Prefix& prefix : survey.prefixes) names.push_back(prefix.name + ':');
    lines.push_back(
        fmt::format("your program or endpoint supplies {}, which the queries do not declare",
                    first_few(names)));
  }
  if (!survey.prebound.empty()) {
    lines.push_back("your program fills in the variables " + first_few(survey.prebound));
  }
  if (!survey.include.empty())
    lines.push_back("there are queries in " + first_few(survey.include) + " too");
  if (!survey.vocabulary.empty())
    lines.push_back("your terms are defined in " + first_few(survey.vocabulary));
  if (!survey.data.empty()) lines.push_back("all your data is in " + first_few(survey.data));
  if (!survey.profile.empty())
    lines.push_back("your data is described in " + first_few(survey.profile));
  if (!survey.shapes.empty())
    lines.push_back("your data conforms to the shapes in " + first_few(survey.shapes));
  if (!survey.unreadable.empty()) {
    lines.push_back(fmt::format("{} that cannot be read may be left out for now",
                                counted(survey.unreadable.size(), "file")));
  }
  return lines;
}

void print_omissions(const project::Survey& survey) {
  if (!survey.forgotten.empty()) {
    print(fmt::format(
        "Nothing seems to supply {}, so check reports the queries that lack a PREFIX line.\n",
        first_few(survey.forgotten)));
  }
  constexpr std::size_t most_named = 10;
  if (!survey.unread_files.empty())
    print(report::unread_files_line(survey.unread_files, most_named) + ".\n");
}

int run_init(const Arguments& arguments) {
  const fs::path folder = arguments.operands().empty() ? "." : arguments.operands().front();
  const std::string file = (folder / project::config_name).lexically_normal();
  std::error_code absent;
  if (!fs::is_directory(folder, absent)) throw Failure(folder.string() + " is not a folder");
  if (fs::exists(fs::symlink_status(file, absent))) {
    throw Failure(file + " exists already; edit it, or remove it to start afresh");
  }
  require_writable(file);
  const project::Survey survey = project::survey(folder);
  write_file(file, project::starter_config(survey));

  if (survey.queries == 0) {
    print(fmt::format(
        "Wrote {}, but found no queries. `include` there names further files to read.\n",
        printable(file)));
    print_omissions(survey);
    return exit_code::clean;
  }
  print(fmt::format("Found {} in {}, and wrote {}. It assumes that\n",
                    counted(survey.queries, "query", "queries"), counted(survey.files, "file"),
                    printable(file)));
  for (const std::string& line : assumptions(survey)) print(fmt::format("  - {}\n", line));
  print_omissions(survey);
  print(fmt::format(
      "\nCorrect what is wrong there. Then{}:\n"
      "  sparqlens check                                           see the findings\n"
      "  sparqlens check --fix                                     apply the safe fixes\n"
      "  sparqlens check --write-baseline sparqlens-baseline.json  accept the rest for now\n"
      "  sparqlens check --baseline sparqlens-baseline.json        in CI: fail only on new ones\n",
      file == project::config_name ? "" : ", in that folder"));
  return exit_code::clean;
}

}  // namespace

Command init_command() {
  return {
      .name = "init",
      .summary = "Look at a project and write its sparqlens.toml",
      .description =
          "Finds the project's queries, and writes a short configuration: the preset and its "
          "edition, the dialect "
          "of each part, the prefixes that the project supplies, its vocabulary, and the data, "
          "VoID and shapes that fit its queries. It "
          "says what it assumed, and which files it could not read. If there is a sparqlens.toml "
          "already, nothing changes.",
      .operands = {Operands::Count::at_most_one, "FOLDER", "The project's top folder (default: .)"},
      .examples = {{"Set up the project in this folder", "sparqlens init"}},
      .run = run_init,
  };
}

}  // namespace sparqlens::cli
