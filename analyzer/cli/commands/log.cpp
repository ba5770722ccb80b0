#include <utility>

#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/commands/summary_run.h"
#include "analyzer/cli/common_options.h"
#include "analyzer/cli/io.h"
#include "analyzer/data/knowledge.h"
#include "analyzer/report/logs/csv.h"
#include "analyzer/report/logs/log_fields.h"

namespace sparqlens::cli {
namespace {

using engine::Examination;

/// A line for each query: the head, which says where it stands, and the body from the cache.
PrintReport line_printer(void (*append_head)(std::string&, const report::Provenance&)) {
  return [append_head, line = std::string()](const report::Provenance& source,
                                             const logs::QueryReport& outcome) mutable {
    append_head(line, source);
    print(line.append(outcome.body) += '\n');
    line.clear();
  };
}

logs::WriteBody json_body(report::JsonOptions options) {
  return [options](std::string& out, const logs::QueryReport& outcome,
                   const Examination& examination) {
    report::append_json_log_fields(out, outcome.digest);
    report::append_json_body(out, outcome.query, examination, options);
  };
}

logs::WriteBody csv_body(report::CsvColumns columns) {
  return [columns](std::string& out, const logs::QueryReport& outcome, const Examination&) {
    report::append_csv_body(out, outcome.digest, outcome.query, columns);
  };
}

int run(const Arguments& arguments) {
  engine::Settings settings;
  settings.parse.dialect = Dialect::automatic;
  settings.lint.edition = rules::latest_edition;
  settings.details.structure = arguments.has("--structure");
  apply_common_options(arguments, settings);
  project::DataFiles files;
  apply_data_options(arguments, files);
  settings.data = project::read_knowledge(files, {});
  // Every rule. It is set last, or it would also ask for completeness.
  settings.lint.preset = rules::Preset::traversal;
  logs::ClassifyOptions options{
      .read = {arguments.value("--input-format").value_or("auto"),
               arguments.value("--column").value_or(""), arguments.has("--piece")},
      .jobs = job_count(arguments),
      .settings = settings,
  };
  if (const auto size = arguments.number("--cache", 0, 1U << 20U))
    options.cache_bytes = *size << 20U;

  const std::string format = arguments.value("--format").value_or("summary");
  const bool with_query = !arguments.has("--no-query-text");
  const report::CsvColumns columns{with_query, settings.details.structure,
                                   settings.analysis.completeness};
  const bool is_piece = options.read.is_piece;
  if (is_piece && format != "jsonl") throw Failure("--piece needs --format jsonl");
  PrintReport print_report;
  if (format == "jsonl") {
    options.write_body = json_body({arguments.has("--witnesses"), with_query});
    print_report = line_printer(report::append_json_head);
  } else if (format == "csv") {
    options.write_body = csv_body(columns);
    print_report = line_printer(report::append_csv_head);
  }
  const auto classify = [&](std::span<const std::string> paths, const logs::Listener& listener) {
    if (format == "csv") print(report::csv_header(columns));
    const logs::RunResult result = logs::classify(paths, options, listener);
    if (is_piece && result.skipped > 0) print(report::json_skipped_line(result.skipped));
    return result;
  };
  const data::Linkage* linkage = settings.data ? settings.data->linkage() : nullptr;
  return run_with_summary(arguments, classify, print_report,
                          linkage != nullptr ? &linkage->profile() : nullptr);
}

}  // namespace

Command log_command() {
  std::vector<Option> options = with_summary_options({
      {"--format",
       "NAME",
       "A summary (default) or a line for each query",
       {"summary", "jsonl", "csv"}},
      {"--input-format", "NAME", "Read the logs as", logs::format_names()},
      {"--column", "NAME",
       "Where the query stands: a column's name or number, a JSON field such as request.body, or "
       "an RDF predicate"},
      {"--structure", "", "Also give each query's size, operators, shape and treewidth"},
      {"--piece", "",
       "If the input holds no query, write a line that counts its records for summarize"},
      {"--cache", "MIB",
       "Keep up to this much about recent queries, to spot repeats (default 512)"},
  });
  return {
      .name = "log",
      .summary = "Classify the queries in logs",
      .description =
          "Each log's format, compression (gzip, bzip2, xz, zstd) and encoding are recognised by "
          "content. The dialect defaults to auto. The exit code is 0 if all input was read, "
          "however "
          "bad the queries.",
      .operands = {Operands::Count::any, "FILE", "A log; - or none for standard input"},
      .options = with_common_options(
          std::move(options),
          {"--jobs", "--witnesses", "--edition", "--dialect", "--sparql", "--base", "--logic",
           "--seed", "--no-seeds", "--budget", "--require", "--completeness", "--criterion",
           "--data", "--profile", "--shapes", "--inference", "--default-graph"}),
      .examples = {{"Summarise a server's log, also as a page",
                    "sparqlens log --html summary.html access.log.gz"},
                   {"Write a report for each query",
                    "sparqlens log --format jsonl access.log.gz > report.jsonl"},
                   {"Choose the column of a table",
                    "sparqlens log --column rewritten --format csv queries.tsv"}},
      .run = run,
  };
}

}  // namespace sparqlens::cli
