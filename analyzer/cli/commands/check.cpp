#include <fmt/core.h>

#include <algorithm>

#include "analyzer/cli/commands/check_run.h"
#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/common_options.h"
#include "analyzer/cli/configuration.h"
#include "analyzer/cli/io.h"
#include "analyzer/platform/threads.h"

namespace sparqlens::cli {
namespace {

std::vector<std::string> paths_of(const Arguments& arguments) {
  std::vector<std::string> paths = arguments.operands();
  const bool names_stdin = arguments.has("--stdin-filename");
  if (paths.empty()) paths.emplace_back(names_stdin ? "-" : ".");
  if (names_stdin && std::ranges::count(paths, "-") == 0) {
    throw Failure("--stdin-filename names standard input, so one PATH must be -");
  }
  return paths;
}

CheckTask task_of(const Arguments& arguments, const std::vector<std::string>& paths) {
  for (const char* other : {"--baseline", "--diff"}) {
    if (arguments.has("--write-baseline") && arguments.has(other)) {
      throw Failure(fmt::format("--write-baseline and {} exclude each other", other));
    }
  }
  if (arguments.value("--write-baseline") == "-")
    throw Failure("--write-baseline takes a file, not -");
  CheckTask task{
      .is_verbose = arguments.has("--verbose"),
      .shows_witnesses = arguments.has("--witnesses"),
      .wants_no_configuration = arguments.has("--no-config") || arguments.has("--preset"),
      .new_baseline = arguments.value("--write-baseline")};
  if (arguments.has("--fix") || arguments.has("--diff")) task.fixes = engine::Fixes::safe;
  if (arguments.has("--unsafe-fixes")) task.fixes = engine::Fixes::all;
  if (arguments.has("--diff")) {
    task.output = CheckTask::Output::diff;
  } else if (task.fixes && std::ranges::count(paths, "-") > 0) {
    if (paths.size() > 1)
      throw Failure("--fix prints standard input with its fixes, so - must be the only PATH");
    task.output = CheckTask::Output::fixed_text;
  }
  return task;
}

/// What holds for the whole run. A faulty file is reported by the walk.
project::Config leading_config(const std::string& path, project::Configurations& known,
                               const Arguments& arguments) {
  try {
    return *known.for_path(path);
  } catch (const FileError&) {
    project::Config config{.file = std::string(project::config_name)};
    apply_flags(arguments, config);
    return config;
  }
}

int run_check(const Arguments& arguments) {
  project::Configurations known = configurations(arguments);
  const std::vector<std::string> paths = paths_of(arguments);
  const CheckTask task = task_of(arguments, paths);
  const unsigned cores = job_count(arguments);
  const auto name_of = [&](const std::string& path) {
    return path == "-" ? arguments.value("--stdin-filename").value_or(path) : path;
  };
  project::Walk walk(known);
  for (const std::string& path : paths) walk.add(path, name_of(path));
  const std::vector<project::Input>& files = walk.files();
  const project::Config config = leading_config(name_of(paths.front()), known, arguments);

  CheckRun run(task, config, files);
  for (const std::string& remark : walk.remarks()) print_message(remark);
  for (const std::string& trouble : walk.troubles()) run.add_trouble(trouble);
  if (walk.met_nothing()) {
    run.add_trouble(fmt::format(
        "found no {} in {}",
        config.has_preset() ? "file that can hold a query" : ".rq, .sparql, .ru or Turtle file",
        paths.front()));
  }
  // An editor replaces its buffer with the output, also where the file is excluded.
  if (task.output == CheckTask::Output::fixed_text && files.empty()) print(read_bytes("-"));
  auto next = files.begin();
  const auto jobs = static_cast<unsigned>(std::clamp<std::size_t>(files.size(), 1, cores));
  platform::run_in_order(jobs, [&]() -> platform::Work {
    if (next == files.end()) return {};
    return [&, input = next++]() -> platform::Delivery {
      const auto file = std::make_shared<project::CheckedFile>(*input, task.fixes);
      return [&run, file] { run.add(*file); };
    };
  });
  auto other = walk.other_files().begin();
  platform::run_in_order(jobs, [&]() -> platform::Work {
    if (other == walk.other_files().end()) return {};
    return [&, input = other++]() -> platform::Delivery {
      return [&run, input, missed = project::glance_at(*input)] { run.add(*input, missed); };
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
          "will finish. In a folder it reads .rq, .sparql and .ru files and the SHACL queries of "
          "Turtle files; under a preset, also templates and the queries in source code, notebooks, "
          "Markdown, JSON, YAML and XML. The nearest sparqlens.toml gives each file its settings, "
          "and "
          "flags override them; 'sparqlens init' writes one. A comment '# sparqlens: ignore RULE' "
          "above a query, or on or above a line, suppresses a rule there.",
      .operands = {Operands::Count::any, "PATH",
                   "A file, a folder, or - for standard input (default: .)"},
      .options = with_common_options(
          {{"--format", "NAME", "The form of the report (default text)", project::format_names},
           {"--select", "RULES", "Run only these rules, parted by commas", {}, true},
           {"--ignore", "RULES", "Do not run these rules, parted by commas", {}, true},
           {"--verbose", "", "Show each query's verdicts, and every finding in full"},
           {"--fix", "", "Apply the safe fixes, and report what is left"},
           {"--unsafe-fixes", "", "Apply the fixes that guess, too"},
           {"--diff", "", "Only show what the fixes would change, and exit with 1 if they would"},
           {"--write-baseline", "FILE", "Record today's findings"},
           {"--baseline", "FILE", "Report only findings that this file does not record"},
           {"--stdin-filename", "FILE",
            "Treat standard input as this file, for its name, kind and settings"},
           {"--config", "FILE", "Use this in place of the nearest sparqlens.toml"}},
          {"--fail-on",  "--color",     "--no-config",    "--preset",       "--edition",
           "--prebound", "--require",   "--dialect",      "--sparql",       "--base",
           "--logic",    "--seed",      "--no-seeds",     "--completeness", "--criterion",
           "--budget",   "--witnesses", "--jobs",         "--data",         "--profile",
           "--shapes",   "--inference", "--default-graph"}),
      .examples = {{"Check every query in a folder", "sparqlens check queries/"},
                   {"Check a query for Wikidata", "sparqlens check --dialect wikidata cats.rq"},
                   {"Fail unless every query can be streamed",
                    "sparqlens check --require monotonic queries/"},
                   {"Mend what can be mended safely", "sparqlens check --fix"},
                   {"Accept today's findings",
                    "sparqlens check --write-baseline sparqlens-baseline.json"},
                   {"Check an editor's buffer",
                    "sparqlens check --format json --stdin-filename draft.rq -"}},
      .run = run_check,
  };
}

}  // namespace sparqlens::cli
