#include <fmt/core.h>

#include <utility>

#include "analyzer/cli/commands.h"
#include "analyzer/cli/common_options.h"
#include "analyzer/cli/io.h"
#include "analyzer/cli/query_file.h"
#include "analyzer/cli/witness_folder.h"
#include "analyzer/project/document.h"
#include "analyzer/report/excerpt.h"
#include "analyzer/report/explanation.h"
#include "analyzer/text/printable.h"
#include "analyzer/text/words.h"

namespace sparqlens::cli {
namespace {

using report::Tone;

int run_explain(const Arguments& arguments) {
  QueryFile query = read_query_file(arguments);
  query.config.fail_on = arguments.value("--fail-on").value_or(query.config.fail_on);
  std::string transcript;
  if (arguments.has("--dump-smt")) query.config.settings.analysis.smt_transcript = &transcript;
  // The findings, and so the exit code, stay those of `check`.
  if (!std::exchange(query.config.settings.analysis.completeness, true)) {
    query.config.settings.lint.ignore.emplace_back("unreachable-pattern");
  }
  const project::Document document(query.path, query.text, query.config.settings);
  if (document.queries().size() != 1) {
    throw Failure(fmt::format("{} holds {}, but FILE must hold one", query.path,
                              counted(document.queries().size(), "query", "queries")));
  }
  const project::Examination& examination = document.queries().front().examination;
  // Of a template, this is the filling that was analysed.
  const std::string text(document.text_of(document.queries().front()));
  const LineIndex lines(text);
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
    if (text != query.text) query = {"-", text, query.config};
    const std::string listing =
        save_witnesses(arguments, report::witness_files(examination), {&query, 1});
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
          "each property, each class and its completeness, with the chain of reasons, the theorem "
          "behind it and the "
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
          {"--require", "--dialect", "--base", "--logic", "--seed", "--no-seeds", "--criterion",
           "--sparql", "--prebound", "--budget"}),
      .examples = {{"See why a query cannot be streamed", "sparqlens explain people.rq"},
                   {"Save the counterexamples, to run them with eval",
                    "sparqlens explain --save-witnesses witnesses people.rq"}},
      .run = run_explain,
  };
}

}  // namespace sparqlens::cli
