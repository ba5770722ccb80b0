#include <fmt/core.h>

#include <utility>

#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/commands/witness_folder.h"
#include "analyzer/cli/common_options.h"
#include "analyzer/cli/io.h"
#include "analyzer/cli/query_file.h"
#include "analyzer/engine/document.h"
#include "analyzer/report/excerpt.h"
#include "analyzer/report/explanation.h"
#include "analyzer/text/printable.h"
#include "analyzer/text/words.h"

namespace sparqlens::cli {
namespace {

using report::Tone;

int run_explain(const Arguments& arguments) {
  QueryFile query = read_query_file(arguments, UserData::read);

  std::string transcript;
  if (arguments.has("--dump-smt")) query.config.settings.analysis.smt_transcript = &transcript;
  // The findings, and so the exit code, stay those of `check`.
  if (!std::exchange(query.config.settings.analysis.completeness, true)) {
    query.config.settings.lint.ignore.emplace_back("unreachable-pattern");
  }
  query.config.settings.details = {.witnesses = true, .algebra = true};
  const engine::Document document(query.path, query.text, query.config.settings);
  if (document.queries().size() != 1) {
    throw Failure(fmt::format("{} holds {}, but FILE must hold one", query.path,
                              counted(document.queries().size(), "query", "queries")));
  }
  const engine::Examination& examination = document.queries().front().examination;
  const LineIndex& lines = document.lines();
  const report::Style style = style_for(query.config.colour);
  const auto heading = [&](std::string_view title) {
    print('\n' + style.paint(Tone::strong, title) + '\n');
  };

  const std::optional<engine::Classification>& found = examination.classification;
  print(style.paint(Tone::strong, printable(query.path)) + '\n');
  print(found ? report::explanation(*found, lines, style)
              : fmt::format("  No verdicts: its status is {}.\n", name_of(examination.status)));
  bool fails = false;
  for (const rules::Diagnostic& finding : examination.diagnostics) {
    print('\n' + report::render(finding, query.path, lines, style));
    fails = fails || query.config.fails_on(finding);
  }
  if (found && arguments.has("--save-witnesses")) {
    // Of a template, this is the filling that was analysed.
    const std::string& text = document.queries().front().content.text();
    if (text != query.text) query = {"-", text, query.config};
    const std::string listing =
        save_witnesses(arguments, report::witness_files(*found), {&query, 1});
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
            "Write each witness there as Turtle or TriG, with the eval command that shows it"}},
          {"--fail-on",  "--color",     "--dump-smt", "--no-config", "--edition",
           "--require",  "--dialect",   "--base",     "--logic",     "--seed",
           "--no-seeds", "--criterion", "--sparql",   "--prebound",  "--budget",
           "--data",     "--profile",   "--shapes",   "--inference", "--default-graph"}),
      .examples = {{"See why a query cannot be streamed", "sparqlens explain people.rq"},
                   {"Save the counterexamples, to run them with eval",
                    "sparqlens explain --save-witnesses witnesses people.rq"}},
      .run = run_explain,
  };
}

}  // namespace sparqlens::cli
