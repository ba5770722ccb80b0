#include <fmt/core.h>

#include <algorithm>

#include "analyzer/cli/check_inputs.h"
#include "analyzer/cli/commands.h"
#include "analyzer/cli/common_options.h"
#include "analyzer/cli/help.h"
#include "analyzer/cli/io.h"
#include "analyzer/logs/workers.h"
#include "analyzer/report/formats.h"
#include "analyzer/text/printable.h"

namespace sparqlens::cli {
namespace {

std::unique_ptr<report::Format> format_for(const project::Config& config, bool witnesses) {
  const report::Style style = config.colour == "auto"
                                  ? report::automatic_style(output_is_terminal())
                                  : report::Style{config.colour == "always"};
  if (config.format == "text") return report::text_format(style);
  if (config.format == "concise") return report::concise_format(style);
  if (config.format == "github") return report::github_format();
  if (config.format == "sarif") return report::sarif_format(version_number());
  return report::json_format(config.format == "jsonl", witnesses);
}

/// What one file adds to the run.
struct Outcome {
  std::string entry;
  std::size_t queries = 0;
  std::vector<rules::Severity> findings;
  bool fails = false;
  /// Why it could not be checked.
  std::string trouble;
};

Outcome check_file(const Input& input, const report::Format& format) {
  Outcome outcome;
  try {
    const DecodedText decoded = read_text(input.path);
    const project::Document document(input.name, decoded.text, input.config->settings);
    outcome.entry = format.entry(document, decoded.latin1);
    outcome.queries = document.queries().size();
    for (const project::DocumentQuery& query : document.queries()) {
      for (const rules::Diagnostic& finding : query.examination.diagnostics) {
        outcome.findings.push_back(finding.severity);
        outcome.fails = outcome.fails || input.config->fails_on(finding);
      }
    }
  } catch (const std::runtime_error& error) {
    outcome.trouble = error.what();
  } catch (const std::exception& error) {
    outcome.trouble = fmt::format("cannot check {}: {}", input.name, error.what());
  }
  return outcome;
}

class Run {
 public:
  explicit Run(const report::Format& format) : format_(format) { print(format.opening()); }

  void add_trouble(const std::string& message) {
    print_message(printable(message));
    tally_.troubles.push_back(message);
  }

  void add(const Input& input, const Outcome& outcome) {
    if (!outcome.trouble.empty()) return add_trouble(outcome.trouble);
    if (outcome.queries == 0 && input.is_named) {
      print_message(printable(input.name) + " holds no sh:select, sh:ask or sh:construct");
    }
    if (!outcome.entry.empty()) {
      if (std::exchange(has_entry_, true)) print(format_.separator());
      print(outcome.entry);
    }
    tally_.files += outcome.queries > 0 ? 1 : 0;
    tally_.queries += outcome.queries;
    for (const rules::Severity severity : outcome.findings) {
      ++tally_.findings[static_cast<std::size_t>(severity)];
    }
    fails_ = fails_ || outcome.fails;
  }

  int finish() const {
    print(format_.closing(tally_));
    if (!tally_.troubles.empty()) return exit_code::trouble;
    return fails_ ? exit_code::findings : exit_code::clean;
  }

 private:
  const report::Format& format_;
  report::Tally tally_;
  bool has_entry_ = false;
  bool fails_ = false;
};

int run_check(const Arguments& arguments) {
  const Inputs inputs(arguments);
  const std::vector<Input>& files = inputs.files();
  const auto jobs =
      static_cast<unsigned>(std::clamp<std::size_t>(files.size(), 1, job_count(arguments)));
  const auto format = format_for(inputs.config(), arguments.has("--witnesses"));
  Run run(*format);
  for (const std::string& trouble : inputs.troubles()) run.add_trouble(trouble);
  auto next = files.begin();
  logs::run_in_order(jobs, [&]() -> logs::Task {
    if (next == files.end()) return {};
    return [&, input = next++]() -> logs::Delivery {
      return [&, input, outcome = check_file(*input, *format)] { run.add(*input, outcome); };
    };
  });
  return run.finish();
}

}  // namespace

Command check_command() {
  return {
      .name = "check",
      .summary = "Lint and classify queries in files, folders or standard input",
      .description =
          "Reports each query's mistakes, and whether it can return anything, can be streamed and "
          "will finish. In a folder it reads .rq, .sparql and .ru files, and the queries that "
          "Turtle files hold as sh:select, sh:ask and sh:construct. The nearest sparqlens.toml "
          "gives each file its settings, and flags override them. A comment "
          "'# sparqlens: ignore RULE' above a query, or on or above a line, suppresses a rule "
          "there.",
      .operands = {Operands::Count::any, "PATH",
                   "A file, a folder, or - for standard input (default: .)"},
      .options = with_common_options(
          {{"--format", "NAME", "The form of the report (default text)", project::format_names},
           {"--fail-on", "LEVEL",
            "Exit with 1 on a finding of this severity or a graver one (default warning)",
            project::fail_on_names},
           {"--select", "RULES", "Run only these rules, parted by commas", {}, true},
           {"--ignore", "RULES", "Do not run these rules, parted by commas", {}, true},
           {"--prebound",
            "VARIABLE",
            "Your program binds this variable before it runs the query",
            {},
            true},
           {"--color", "WHEN",
            "Colour the report (default auto: on a terminal, unless NO_COLOR is set)",
            project::colour_names},
           {"--stdin-filename", "FILE",
            "Treat standard input as this file, for its name, kind and settings"},
           {"--config", "FILE", "Use this in place of the nearest sparqlens.toml"},
           {"--no-config", "", "Use no sparqlens.toml"}},
          {"--require", "--dialect", "--base", "--logic", "--seed", "--no-seeds", "--budget",
           "--witnesses", "--jobs"}),
      .examples = {{"Check every query in a folder", "sparqlens check queries/"},
                   {"Check a query for Wikidata", "sparqlens check --dialect wikidata cats.rq"},
                   {"Fail unless every query can be streamed",
                    "sparqlens check --require monotonic queries/"},
                   {"Check an editor's buffer",
                    "sparqlens check --format json --stdin-filename draft.rq -"}},
      .run = run_check,
  };
}

}  // namespace sparqlens::cli
