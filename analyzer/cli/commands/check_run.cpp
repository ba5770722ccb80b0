#include "analyzer/cli/commands/check_run.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <utility>
#include <vector>

#include "analyzer/cli/command.h"
#include "analyzer/cli/help.h"
#include "analyzer/cli/io.h"
#include "analyzer/report/check/diff.h"
#include "analyzer/text/words.h"
#include "rules/support/rule.h"

namespace sparqlens::cli {
namespace {

using Output = CheckTask::Output;

std::unique_ptr<report::Format> format_for(const std::string& name, const CheckTask& task,
                                           report::Style style) {
  if (name == "text")
    return task.is_verbose ? report::verbose_format(style) : report::text_format(style);
  if (name == "concise") return report::concise_format(style);
  if (name == "github") return report::github_format();
  if (name == "sarif") return report::sarif_format(version_number());
  return report::json_format(name == "jsonl", task.shows_witnesses);
}

/// A slip such as `--write-baseline query.rq` must not cost the query.
void require_no_loss(const std::string& path) {
  if (!platform::would_replace(path)) return;
  const std::string old = read_bytes(path);
  if (old.empty() || project::Baseline::is_one(old)) return;
  throw Failure(fmt::format("cannot write {}: it exists, and is no baseline", path));
}

std::string diff_of(const project::CheckedFile& file, report::Style style) {
  // Only as UTF-8 can the bytes themselves be shown.
  const bool is_utf8 = file.bytes.ends_with(file.decoded.text);
  return report::unified_diff(file.input.name, is_utf8 ? file.bytes : file.decoded.text,
                              is_utf8 ? file.fixed_bytes : file.fixed.text, style);
}

void save(const project::CheckedFile& file) {
  // It holds the fixed text already if it was reached before, through a link.
  const std::string now = read_bytes(file.input.path);
  if (now != file.bytes && now != file.fixed_bytes) {
    throw Failure(fmt::format("cannot fix {}: it changed while it was checked", file.input.path));
  }
  write_file(file.input.path, file.fixed_bytes);
}

bool is_unasked_for(const rules::Diagnostic& finding, const project::Config& config) {
  const rules::Rule* rule = rules::find_rule(finding.rule);
  if (rule == &rules::unreachable_pattern && config.settings.analysis.completeness) return false;
  return rule != nullptr && rule->about_traversal && !config.has_preset() &&
         !config.settings.lint.names(*rule) && !config.fails_on(finding);
}

}  // namespace

CheckRun::CheckRun(const CheckTask& task, const project::Config& config,
                   std::span<const project::Input> files)
    : task_(task), config_(config), style_(style_for(config.colour)) {
  if (task.new_baseline) {
    require_writable(*task.new_baseline);
    require_no_loss(*task.new_baseline);
    new_baseline_.emplace(*task.new_baseline);
  }
  tally_.lacks_configuration = !task.wants_no_configuration && config.file.empty();
  for (const project::Input& input : files) {
    if (!input.config->file.empty()) tally_.lacks_configuration = false;
    const std::string& baseline = input.config->baseline;
    if (new_baseline_ || baseline.empty() || baselines_.contains(baseline)) continue;
    baselines_.emplace(baseline, project::Baseline::read(baseline));
  }
  if (task.output != Output::report) return;
  format_ = format_for(config.format, task, style_);
  print(format_->opening());
}

void CheckRun::add_trouble(const std::string& message) {
  print_message(message);
  tally_.troubles.push_back(message);
}

void CheckRun::add(const project::Input& input, const project::Missed& missed) {
  tally_.later_queries += missed.later_queries;
  if (missed.seems_to_hold_query) tally_.unread_files.push_back(input.name);
}

void CheckRun::add(project::CheckedFile& file) {
  if (!file.trouble.empty()) add_trouble(file.trouble);
  deliver_fixes(file);
  add(file.input, file.missed);
  if (!file.document) return;
  engine::Document& document = *file.document;
  const project::Config& config = *file.input.config;
  if (document.queries().empty()) {
    if (file.input.is_named && file.missed.later_queries == 0 && !file.missed.seems_to_hold_query)
      print_message(file.input.name + " holds no query");
  } else if (file.decoded.latin1) {
    say_read_as_latin1(file.input.path);
  }
  apply_baseline(document, config);
  for (const engine::DocumentQuery& query : document.queries()) {
    for (const rules::Diagnostic& finding : query.examination.diagnostics) {
      fails_ = fails_ || config.fails_on(finding);
    }
  }
  if (config_.format == "text" && !task_.is_verbose) abridge(document, config);
  tally_.add(document);
  if (!format_) return;
  for (const engine::DocumentQuery& query : document.queries())
    print(format_->entry(document, query, file.decoded.latin1));
}

void CheckRun::deliver_fixes(project::CheckedFile& file) {
  if (task_.output == Output::fixed_text)
    print(file.fixed.count > 0 ? file.fixed_bytes : file.bytes);
  if (file.fixed.count == 0) return;
  if (task_.output == Output::diff) print(diff_of(file, style_));
  try {
    if (task_.output == Output::report) save(file);
  } catch (const std::runtime_error& error) {
    file.forget_fixes();
    return add_trouble(error.what());
  }
  tally_.fixed += file.fixed.count;
  ++tally_.fixed_files;
}

void CheckRun::apply_baseline(engine::Document& document, const project::Config& config) {
  if (new_baseline_) {
    new_baseline_->record(document);
    tally_.accepted += new_baseline_->subtract_from(document);
  } else if (!config.baseline.empty()) {
    const project::Baseline& baseline = baselines_.at(config.baseline);
    const std::size_t accepted = baseline.subtract_from(document);
    tally_.accepted += accepted;
    tally_.gone += baseline.count_in(document.path()) - accepted;
  }
}

void CheckRun::abridge(engine::Document& document, const project::Config& config) {
  for (engine::DocumentQuery& query : document.queries()) {
    std::vector<rules::Diagnostic>& findings = query.examination.diagnostics;
    tally_.hidden += std::erase_if(
        findings, [&](const rules::Diagnostic& each) { return is_unasked_for(each, config); });
    findings = rules::with_each_cause_once(std::move(findings));
  }
}

void CheckRun::write_baseline(const std::string& path) {
  std::error_code absent;
  if (!tally_.troubles.empty() && std::filesystem::is_regular_file(path, absent)) {
    print_message(path + " stays as it was, since it would lose the findings of what was not read");
    tally_.accepted = 0;
    return;
  }
  write_file(path, new_baseline_->to_json());
  tally_.new_baseline = path;
}

int CheckRun::finish() {
  std::ranges::sort(tally_.unread_files);
  if (new_baseline_) write_baseline(*task_.new_baseline);
  if (format_) print(format_->closing(tally_));
  if (task_.output == Output::diff) {
    print_message(fmt::format("would fix {} in {}", counted(tally_.fixed, "finding"),
                              counted(tally_.fixed_files, "file")));
    fails_ = tally_.fixed > 0;
  } else if (!format_ || config_.format != "text") {
    // Standard output is for a program, and these lines are for whoever reads its log.
    for (const std::string& line : report::actions_taken(tally_)) print_message(line);
    for (const std::string& line : report::omissions(tally_, task_.is_verbose)) print_message(line);
    const bool is_for_a_log = config_.format == "concise" || config_.format == "github";
    if (tally_.queries() == 0 ? tally_.troubles.empty() : is_for_a_log && config_.has_preset()) {
      print_message(report::last_line(tally_));
    }
  }
  if (!tally_.troubles.empty()) return exit_code::trouble;
  return fails_ ? exit_code::findings : exit_code::clean;
}

}  // namespace sparqlens::cli
