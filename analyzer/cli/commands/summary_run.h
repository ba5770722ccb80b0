#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "analyzer/cli/command.h"
#include "analyzer/data/profile.h"
#include "analyzer/logs/classify.h"

namespace sparqlens::cli {

/// A command's own options, followed by those that `run_with_summary` reads.
std::vector<Option> with_summary_options(std::vector<Option> own);

using ReadInputs =
    std::function<logs::RunResult(std::span<const std::string> paths, const logs::Listener&)>;
using PrintReport = std::function<void(const report::Provenance&, const logs::QueryReport&)>;

/// What `log` and `summarize` share: reads the operands, shows progress, and writes the summary
/// and its page. With `print_report`, the reports take the summary's place on standard output.
/// Gives the exit code.
int run_with_summary(const Arguments& arguments, const ReadInputs& read_inputs,
                     const PrintReport& print_report = {}, const data::Profile* profile = nullptr);

}  // namespace sparqlens::cli
