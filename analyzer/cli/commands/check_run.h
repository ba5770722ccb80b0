#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "analyzer/project/baseline.h"
#include "analyzer/project/checked_file.h"
#include "analyzer/report/check/formats.h"

namespace sparqlens::cli {

/// What the flags of `check` ask for, besides the settings.
struct CheckTask {
  enum class Output : std::uint8_t { report, diff, fixed_text };

  Output output = Output::report;
  bool is_verbose = false, shows_witnesses = false, wants_no_configuration = false;
  std::optional<engine::Fixes> fixes;
  std::optional<std::string> new_baseline;
};

/// Takes the checked files in order, and does all the writing: fixes, the baseline, the report.
class CheckRun {
 public:
  /// Throws before any output if a baseline cannot be read or written.
  CheckRun(const CheckTask& task, const project::Config& config,
           std::span<const project::Input> files);

  void add_trouble(const std::string& message);
  void add(project::CheckedFile& file);
  void add(const project::Input& input, const project::Missed& missed);
  /// Gives the exit code.
  int finish();

 private:
  void deliver_fixes(project::CheckedFile& file);
  void apply_baseline(engine::Document& document, const project::Config& config);
  void write_baseline(const std::string& path);
  void abridge(engine::Document& document, const project::Config& config);

  const CheckTask& task_;
  const project::Config& config_;
  report::Style style_;
  /// Null where standard output is not the report.
  std::unique_ptr<report::Format> format_;
  std::map<std::string, project::Baseline> baselines_;
  std::optional<project::Baseline> new_baseline_;
  report::Tally tally_;
  bool fails_ = false;
};

}  // namespace sparqlens::cli
