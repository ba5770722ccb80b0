#include "analyzer/cli/commands/summary_run.h"

#include <optional>

#include "analyzer/cli/io.h"
#include "analyzer/cli/progress.h"
#include "analyzer/report/logs/summary_html.h"
#include "analyzer/report/logs/summary_text.h"

namespace sparqlens::cli {
namespace {

std::vector<std::string> input_paths(const Arguments& arguments) {
  if (!arguments.operands().empty()) return arguments.operands();
  if (platform::input_is_terminal()) throw Failure("name a file, or '-' to read from the terminal");
  return {"-"};
}

report::Examples examples_wanted(const Arguments& arguments) {
  if (arguments.has("--no-query-text")) return report::Examples::none;
  return arguments.has("--html") ? report::Examples::everywhere : report::Examples::of_templates;
}

}  // namespace

std::vector<Option> with_summary_options(std::vector<Option> own) {
  own.push_back({"--html", "FILE", "Also write the summary as a page with charts and examples"});
  own.push_back({"--no-query-text", "", "Leave the queries themselves out of all output"});
  own.push_back({"--quiet", "", "Write only warnings and errors to standard error"});
  return own;
}

int run_with_summary(const Arguments& arguments, const ReadInputs& read_inputs,
                     const PrintReport& print_report, const data::Profile* profile) {
  const std::vector<std::string> paths = input_paths(arguments);
  const std::optional<std::string> page = arguments.value("--html");
  if (page) require_writable(*page, paths);
  const bool is_quiet = arguments.has("--quiet");

  report::Accounts accounts;
  std::optional<report::Summary> summary;
  if (page || !print_report) summary.emplace(examples_wanted(arguments), profile);
  Progress progress(paths,
                    !is_quiet && errors_are_terminal() && !(print_report && output_is_terminal()));
  const logs::Listener listener{
      .on_query =
          [&](const report::Provenance& source, const logs::QueryReport& outcome) {
            accounts.add(outcome.digest.status);
            accounts.without_query += source.skipped;
            accounts.latin1 += source.latin1 ? 1 : 0;
            if (summary) summary->add(outcome.digest, outcome.query);
            if (print_report) print_report(source, outcome);
          },
      .on_progress = [&](std::uint64_t bytes) { progress.update(accounts.queries(), bytes); },
      .warn = [](const std::string& message) { print_message(message); },
  };
  const auto [is_complete, skipped] = read_inputs(paths, listener);
  progress.clear();
  accounts.without_query += skipped;
  if (!is_complete && accounts.records() == 0) return exit_code::trouble;

  if (!print_report) print(report::summary_text(*summary, accounts, is_complete));
  if (print_report && !is_quiet) print_message(report::accounts_text(accounts));
  if (page) write_file(*page, report::summary_html(*summary, accounts, is_complete));
  return is_complete ? exit_code::clean : exit_code::trouble;
}

}  // namespace sparqlens::cli
