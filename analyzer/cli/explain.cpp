#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "analyzer/cli/commands.h"
#include "analyzer/cli/common_options.h"
#include "analyzer/cli/io.h"
#include "analyzer/cli/query_file.h"
#include "analyzer/report/excerpt.h"
#include "analyzer/report/explanation.h"
#include "analyzer/report/witness_files.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/printable.h"

namespace sparqlens::cli {
namespace {

using report::Tone;

std::string shell_word(const std::string& word) {
  const bool is_plain = std::ranges::all_of(
      word, [](char c) { return is_alphanumeric(c) || contains("_-./:=+,@%", c); });
  if (is_plain) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + '\'';
}

/// A path that no command takes for a flag.
std::string operand(const std::string& path) {
  return shell_word(path.starts_with('-') ? "./" + path : path);
}

/// `eval` on the query, with the flags that bear on how it is read.
std::string eval_command_line(const Arguments& arguments, const std::string& query_path) {
  std::string line = "sparqlens eval " + operand(query_path);
  for (const char* flag : {"--dialect", "--base", "--logic"}) {
    if (const auto value = arguments.value(flag))
      line += fmt::format(" {} {}", flag, shell_word(*value));
  }
  return arguments.has("--no-config") ? line + " --no-config" : line;
}

/// Gives the commands that show the witnesses.
std::string save_witnesses(const Arguments& arguments, const QueryFile& query,
                           const project::Examination& examination) {
  const std::vector<report::WitnessFile> files = report::witness_files(examination);
  if (files.empty()) return "  None: no verdict of this query rests on a witness.\n";
  const std::filesystem::path folder = *arguments.value("--save-witnesses");
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error)
    throw Failure(fmt::format("cannot make the folder {}: {}", folder.string(), error.message()));
  std::string query_path = query.path;
  if (query_path == "-") {
    query_path = folder / "query.rq";
    write_file(query_path, query.text);
  }
  std::string listing;
  for (const report::WitnessFile& file : files) {
    const std::string path = folder / file.name;
    std::string line = eval_command_line(arguments, query_path);
    for (const std::string& flag : file.flags) line += ' ' + shell_word(flag);
    line += ' ' + operand(path);
    line = printable(line);
    write_file(path, fmt::format("# {}\n#   {}\n\n{}", file.caption, line, file.content));
    listing += fmt::format("  # {}\n  {}\n", file.caption, line);
  }
  return listing;
}

int run_explain(const Arguments& arguments) {
  QueryFile query = read_query_file(arguments);
  query.config.fail_on = arguments.value("--fail-on").value_or(query.config.fail_on);
  std::string transcript;
  if (arguments.has("--dump-smt")) query.config.settings.analysis.smt_transcript = &transcript;
  const project::Examination examination = project::examine(query.text, query.config.settings);
  const LineIndex lines(query.text);
  const std::string colour = arguments.value("--color").value_or(query.config.colour);
  const report::Style style = colour == "auto" ? report::automatic_style(output_is_terminal())
                                               : report::Style{colour == "always"};
  const auto heading = [&](std::string_view title) {
    print('\n' + style.paint(Tone::strong, title) + '\n');
  };

  const bool has_verdicts = examination.status == project::Status::ok;
  print(style.paint(Tone::strong, printable(query.path)) + '\n');
  print(has_verdicts
            ? report::explanation(examination, lines, style)
            : fmt::format("  No verdicts: its status is {}.\n", name_of(examination.status)));
  bool fails = false;
  for (const rules::Diagnostic& finding : examination.diagnostics) {
    print('\n' + report::render(finding, query.path, lines, style));
    fails = fails || query.config.fails_on(finding);
  }
  if (has_verdicts && arguments.has("--save-witnesses")) {
    const std::string listing = save_witnesses(arguments, query, examination);
    heading("Saved witnesses");
    print(listing);
  }
  if (arguments.has("--dump-smt")) {
    heading("; Problems posed to the solver, in SMT-LIB");
    print(transcript.empty() ? "; None: the solver was not needed.\n" : transcript);
  }
  return fails ? exit_code::findings : exit_code::clean;
}

}  // namespace

Command explain_command() {
  return {
      .name = "explain",
      .summary = "Show one query's algebra, and each verdict with its reasons and witness",
      .description =
          "Prints the query's algebra, its fragments and the assumptions made in reading it; then "
          "each property and each class with its chain of reasons, the theorem behind it and the "
          "data that shows it; then the findings of the lint.",
      .operands = {Operands::Count::one, "FILE", "A query, or - for standard input"},
      .options = with_common_options(
          {{"--save-witnesses", "DIR",
            "Write each witness there as Turtle or TriG, with the eval command that shows it"},
           {"--dump-smt", "", "Also print the problems posed to the solver, in SMT-LIB"},
           {"--fail-on", "LEVEL",
            "Exit with 1 on a finding of this severity or a graver one (default warning)",
            project::fail_on_names},
           {"--color", "WHEN",
            "Colour the report (default auto: on a terminal, unless NO_COLOR is set)",
            project::colour_names},
           {"--no-config", "", "Use no sparqlens.toml"}},
          {"--require", "--dialect", "--base", "--logic", "--seed", "--no-seeds", "--budget"}),
      .examples = {{"See why a query cannot be streamed", "sparqlens explain people.rq"},
                   {"Save the counterexamples, to run them with eval",
                    "sparqlens explain --save-witnesses witnesses people.rq"}},
      .run = run_explain,
  };
}

}  // namespace sparqlens::cli
