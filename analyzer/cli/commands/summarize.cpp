#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/commands/summary_run.h"
#include "analyzer/logs/stored_reports.h"

namespace sparqlens::cli {

Command summarize_command() {
  return {
      .name = "summarize",
      .summary = "Merge the reports of any number of runs into one summary",
      .description =
          "Reads what --format jsonl has written, compressed or not, and gives the summary that "
          "one run of log over all the input would give. The order of the reports does not matter.",
      .operands = {Operands::Count::any, "REPORT", "A jsonl report; - or none for standard input"},
      .options = with_summary_options({}),
      .examples =
          {{"Merge stored reports", "sparqlens summarize --html summary.html reports/*.jsonl"},
           {"Classify each log in a process of its own",
            "parallel sparqlens log --jobs 1 --format jsonl ::: *.log | sparqlens summarize"}},
      .run =
          [](const Arguments& arguments) {
            return run_with_summary(arguments, logs::read_reports);
          },
  };
}

}  // namespace sparqlens::cli
