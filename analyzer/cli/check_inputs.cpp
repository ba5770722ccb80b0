#include "analyzer/cli/check_inputs.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "analyzer/cli/common_options.h"
#include "analyzer/cli/io.h"
#include "analyzer/project/document.h"
#include "analyzer/sources/kinds.h"
#include "rules/support/rule.h"

namespace sparqlens::cli {
namespace {

namespace fs = std::filesystem;

/// A larger Turtle file in a folder is a dump of data, not a file of shapes.
constexpr std::uintmax_t largest_found_turtle = std::uintmax_t{64} << 20U;

bool belongs_to_a_tool(const fs::path& folder) {
  const std::string name = folder.filename();
  return name == ".git" || name == ".hg" || name == ".svn" || name == ".venv" ||
         name == "node_modules";
}

std::vector<std::string> rule_names(const Arguments& arguments, std::string_view option) {
  std::vector<std::string> names;
  for (const std::string& list : arguments.values(option)) {
    for (std::size_t at = 0; (at = list.find_first_not_of(", ", at)) != std::string::npos;) {
      names.push_back(list.substr(at, list.find_first_of(", ", at) - at));
      at += names.back().size();
      if (rules::find_rule(names.back()) != nullptr) continue;
      throw Failure(fmt::format("{}: {}", option, rules::unknown_rule_message(names.back())));
    }
  }
  return names;
}

void apply_selection(const Arguments& arguments, rules::LintOptions& options) {
  if (arguments.has("--select")) {
    options.select = rule_names(arguments, "--select");
    for (const std::string& name : options.select) std::erase(options.ignore, name);
  }
  for (const std::string& name : rule_names(arguments, "--ignore")) options.ignore.push_back(name);
}

}  // namespace

Inputs::Inputs(const Arguments& arguments) : arguments_(arguments), defaults_(with_flags({})) {
  if (arguments.has("--config") && arguments.has("--no-config")) {
    throw Failure("--config and --no-config exclude each other");
  }
  std::vector<std::string> operands = arguments.operands();
  const bool names_stdin = arguments.has("--stdin-filename");
  if (operands.empty()) operands.emplace_back(names_stdin ? "-" : ".");
  if (names_stdin && std::find(operands.begin(), operands.end(), "-") == operands.end()) {
    throw Failure("--stdin-filename names standard input, so one PATH must be -");
  }
  for (const std::string& operand : operands) add_operand(operand);
  if (files_.empty() && troubles_.empty() && left_out_ == 0) {
    troubles_.push_back(
        fmt::format("found no .rq, .sparql, .ru or Turtle file in {}", operands.front()));
  }
}

Inputs::ConfigPtr Inputs::with_flags(project::Config config) const {
  apply_common_options(arguments_, config.settings);
  apply_selection(arguments_, config.settings.lint);
  project::prebind(arguments_.values("--prebound"), config.settings);
  config.format = arguments_.value("--format").value_or(config.format);
  config.colour = arguments_.value("--color").value_or(config.colour);
  config.fail_on = arguments_.value("--fail-on").value_or(config.fail_on);
  return std::make_shared<const project::Config>(std::move(config));
}

Inputs::ConfigPtr Inputs::config_for(const std::string& path) {
  if (arguments_.has("--no-config")) return defaults_;
  const std::optional<std::string> file =
      arguments_.has("--config") ? arguments_.value("--config") : project::find_config(path);
  if (!file) return defaults_;
  const auto [entry, is_new] = configs_.emplace(*file, nullptr);
  try {
    if (is_new) entry->second = with_flags(project::parse_config(read_text(*file).text, *file));
  } catch (const std::runtime_error& error) {
    troubles_.emplace_back(error.what());
  }
  return entry->second;
}

void Inputs::add_operand(const std::string& operand) {
  const std::string name =
      operand == "-" ? arguments_.value("--stdin-filename").value_or("-") : operand;
  const ConfigPtr config = config_for(name);
  if (!first_config_) first_config_ = config ? config : defaults_;
  std::error_code unreadable;
  if (config && config->excludes(name)) {
    print_message(fmt::format("{} is excluded by {}", name, project::config_name));
    ++left_out_;
  } else if (operand != "-" && fs::is_directory(operand, unreadable)) {
    add_folder(operand);
  } else {
    add_file({operand, name, config, true});
  }
}

void Inputs::add_folder(const std::string& path) {
  std::error_code error;
  std::vector<fs::directory_entry> entries;
  for (fs::directory_iterator next(path, error); !error && next != end(next);
       next.increment(error)) {
    entries.push_back(*next);
  }
  if (error) troubles_.push_back(fmt::format("cannot read {}: {}", path, error.message()));
  std::sort(entries.begin(), entries.end());
  const ConfigPtr config = config_for(path);
  for (const fs::directory_entry& entry : entries) {
    const std::string name = path == "." ? entry.path().filename() : entry.path();
    const bool is_folder = entry.is_directory(error);
    const bool is_turtle = !is_folder && sources::is_turtle_name(name);
    if (is_folder ? entry.is_symlink(error) || belongs_to_a_tool(entry)
                  : entry.is_other(error) || (!is_turtle && !sources::is_query_name(name))) {
      continue;
    }
    if (config && config->excludes(name)) {
      ++left_out_;
    } else if (is_folder) {
      add_folder(name);
    } else if (is_turtle && entry.file_size(error) > largest_found_turtle && !error) {
      print_message(fmt::format("skipping {}, which is larger than {} MiB; name it to check it",
                                name, largest_found_turtle >> 20U));
      ++left_out_;
    } else {
      add_file({name, name, config});
    }
  }
}

void Inputs::add_file(Input input) {
  if (input.config && seen_.insert(fs::path(input.path).lexically_normal()).second) {
    files_.push_back(std::move(input));
  }
}

}  // namespace sparqlens::cli
