#include "analyzer/cli/configuration.h"

#include <fmt/core.h>

#include <vector>

#include "analyzer/cli/common_options.h"
#include "analyzer/cli/io.h"
#include "rules/support/rule.h"

namespace sparqlens::cli {
namespace {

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

void apply_flags(const Arguments& arguments, project::Config& config) {
  // The selection comes first, since it may need completeness.
  apply_selection(arguments, config.settings.lint);
  apply_common_options(arguments, config.settings);
  apply_data_options(arguments, config.data);
  config.format = arguments.value("--format").value_or(config.format);
  config.colour = arguments.value("--color").value_or(config.colour);
  config.fail_on = arguments.value("--fail-on").value_or(config.fail_on);
  config.baseline = arguments.value("--baseline").value_or(config.baseline);
}

project::Configurations configurations(const Arguments& arguments, rules::Preset without_file,
                                       UserData user_data) {
  if (arguments.has("--config") && arguments.has("--no-config")) {
    throw Failure("--config and --no-config exclude each other");
  }
  if (arguments.value("--config") == "") throw Failure("--config takes the name of a file");
  project::Config fallback;
  fallback.settings.lint.preset = without_file;
  if (without_file != rules::Preset::none) fallback.settings.lint.edition = rules::latest_edition;
  project::Configurations all({
      .searches = !arguments.has("--no-config"),
      .file = arguments.value("--config"),
      .fallback = fallback,
      .adjust =
          [&arguments, user_data](project::Config& config) {
            apply_flags(arguments, config);
            if (user_data == UserData::unread) config.data = {.inference = config.data.inference};
          },
      .on_latin1 = say_read_as_latin1,
  });
  apply_flags(arguments, fallback);  // A bad flag is refused before any file is read.
  return all;
}

project::Config configuration_for(const std::string& path, const Arguments& arguments,
                                  rules::Preset without_file, UserData user_data) {
  return *configurations(arguments, without_file, user_data).for_path(path);
}

}  // namespace sparqlens::cli
