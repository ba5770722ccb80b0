#include <fmt/core.h>

#include <array>

#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/commands/witness_folder.h"
#include "analyzer/cli/common_options.h"
#include "analyzer/cli/configuration.h"
#include "analyzer/cli/io.h"
#include "analyzer/cli/query_file.h"
#include "analyzer/logs/pairs.h"
#include "analyzer/platform/byte_source.h"
#include "analyzer/report/comparison/comparison.h"
#include "analyzer/report/excerpt.h"

namespace sparqlens::cli {
namespace {

using analysis::Answer;

engine::Pair pair_from_flags(const Arguments& arguments) {
  engine::Pair pair{.by_position = arguments.has("--by-position")};
  if (const std::optional<std::string> path = arguments.value("--schema")) {
    pair.schema = read_rdf(*path, arguments);
    TermPool terms;
    engine::read_quads(terms, pair.schema);
  }
  return pair;
}

int compare_many(const Arguments& arguments) {
  if (!arguments.operands().empty()) throw Failure("--pairs takes the place of FIRST and SECOND");
  for (const char* flag : {"--save-witnesses", "--expect", "--dump-smt"}) {
    if (arguments.has(flag))
      throw Failure(fmt::format("{} is for one pair, not for --pairs", flag));
  }
  if (arguments.value("--format") == "text") throw Failure("--pairs writes JSON Lines, not text");
  logs::PairsOptions options{.defaults = pair_from_flags(arguments),
                             .witnesses = arguments.has("--witnesses"),
                             .jobs = job_count(arguments)};
  options.settings.parse.dialect = Dialect::automatic;
  apply_common_options(arguments, options.settings);
  const std::string path = *arguments.value("--pairs");
  try {
    logs::compare_pairs(path, options, print);
  } catch (const platform::ReadError& error) {
    throw Failure(fmt::format("cannot read {}: {}", platform::display_name(path), error.what()));
  }
  return exit_code::clean;
}

/// Git gives one or both queries as temporary files, far from the project's configuration.
project::Config config_for_either(const std::array<QueryFile, 2>& files,
                                  const Arguments& arguments) {
  for (const QueryFile& file : {files[1], files[0]}) {
    if (!file.config.file.empty()) return file.config;
  }
  return configuration_for(".", arguments, rules::Preset::none, UserData::unread);
}

void print_text(const engine::PairExamination& found, const std::array<QueryFile, 2>& files,
                report::Style style) {
  if (found.status == engine::Status::ok) {
    return print(report::comparison_text(found, {files[0].path, files[1].path}, style));
  }
  for (std::size_t side = 0; side < 2; ++side) {
    const LineIndex lines(files[side].text);
    for (const rules::Diagnostic& finding : found.diagnostics[side]) {
      print(report::render(finding, files[side].path, lines, style) + '\n');
    }
  }
  print_message("not compared: " + found.error);
}

int run_compare(const Arguments& arguments) {
  if (arguments.has("--pairs")) return compare_many(arguments);
  const std::vector<std::string>& paths = arguments.operands();
  if (paths.size() != 2)
    throw Failure("compare takes two queries, FIRST and SECOND, or --pairs FILE");
  if (paths[0] == "-" && paths[1] == "-")
    throw Failure("only one query can come from standard input");
  const std::array files{read_query_file(paths[0], arguments),
                         read_query_file(paths[1], arguments)};
  project::Config config = config_for_either(files, arguments);
  std::string transcript;
  if (arguments.has("--dump-smt")) config.settings.analysis.smt_transcript = &transcript;
  engine::Pair pair = pair_from_flags(arguments);
  pair.texts = {files[0].text, files[1].text};
  const engine::PairExamination found = engine::examine_pair(pair, config.settings);

  const bool is_json = arguments.value("--format") == "json";
  if (is_json) {
    print(report::comparison_json(paths[0] + " " + paths[1], found, arguments.has("--witnesses")) +
          '\n');
  } else {
    print_text(found, files, style_for(config.colour));
  }
  if (found.status != engine::Status::ok) return exit_code::findings;
  if (arguments.has("--save-witnesses")) {
    const std::string listing = save_witnesses(arguments, report::difference_files(found), files);
    if (!is_json) print("\nSaved witnesses\n" + listing);
  }
  print(transcript);
  const auto holds = [&](std::size_t inner) {
    return found.comparison.contained[inner].verdict.answer() == Answer::yes;
  };
  return holds(0) && (holds(1) || arguments.value("--expect") == "contained") ? exit_code::clean
                                                                              : exit_code::findings;
}

}  // namespace

Command compare_command() {
  return {
      .name = "compare",
      .summary = "Tell whether two queries are equivalent, or show data that tells them apart",
      .description =
          "Says whether the first query is equivalent to the second, narrower, wider or different, "
          "on all data, and whether their duplicates differ. The exit code is 0 if they are "
          "equivalent, and else 1, also where that is unknown. With --pairs it is 0 if all input "
          "was read, and the dialect defaults to auto.",
      .operands = {Operands::Count::any, "FILE",
                   "The two queries, FIRST and SECOND; - for standard input"},
      .options = with_common_options(
          {{"--format", "NAME", "The report (default text)", {"text", "json"}},
           {"--expect",
            "WHAT",
            "Exit with 0 if the two are equivalent (default), or if the first is contained in the "
            "second",
            {"equivalent", "contained"}},
           {"--schema", "FILE", "Consider only data that is closed under this RDFS"},
           {"--by-position", "", "Match columns by their place, not by their name"},
           {"--pairs", "FILE", "Compare the `first` and `second` on each line of these JSON Lines"},
           {"--save-witnesses", "DIR",
            "Write the data of each difference there, with the eval commands that show it"}},
          {"--color", "--dump-smt", "--no-config", "--witnesses", "--jobs", "--dialect", "--sparql",
           "--base", "--logic", "--budget"}),
      .examples = {{"See whether a rewrite changed the answers",
                    "sparqlens compare before.rq after.rq"},
                   {"Grade generated queries against their references",
                    "sparqlens compare --by-position --pairs pairs.jsonl > grades.jsonl"}},
      .run = run_compare,
  };
}

}  // namespace sparqlens::cli
