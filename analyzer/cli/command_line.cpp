#include "analyzer/cli/command_line.h"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <utility>

#include "analyzer/cli/help.h"
#include "analyzer/cli/io.h"
#include "analyzer/text/words.h"

namespace sparqlens::cli {
namespace {

Failure misuse(const Command& command, std::string_view cause) {
  return Failure(fmt::format("{}; see 'sparqlens {} --help'", cause, command.name));
}

const Command& command_named(std::span<const Command> commands, std::string_view name) {
  const auto found = std::ranges::find(commands, name, &Command::name);
  if (found != commands.end()) return *found;
  std::vector<std::string> names;
  for (const Command& command : commands) names.push_back(command.name);
  throw Failure(fmt::format("'{}' is not a command; choose {}; see 'sparqlens --help'", name,
                            alternatives(names)));
}

void declare(CLI::App& app, const Option& option) {
  if (option.value.empty()) {
    app.add_flag(option.name)->disable_flag_override();
  } else {
    app.add_option(option.name)->type_name(option.value)->take_all();
  }
}

void check_values(const Command& command, const Option& option,
                  const std::vector<std::string>& values) {
  if (option.choices.empty()) return;
  for (const std::string& value : values) {
    if (std::ranges::count(option.choices, value) > 0) continue;
    throw misuse(command, fmt::format("{} takes {}, not '{}'", option.name,
                                      alternatives(option.choices), value));
  }
}

/// From what no option has claimed.
std::vector<std::string> operands_among(const Command& command, std::vector<std::string> rest) {
  const auto separator = std::ranges::find(rest, "--");
  for (const std::string& word : std::span(rest.begin(), separator)) {
    if (word.size() > 1 && word.front() == '-') {
      throw misuse(command, fmt::format("{} has no option {}", command.name, word));
    }
  }
  if (separator != rest.end()) rest.erase(separator);

  using Count = Operands::Count;
  const Count count = command.operands.count;
  if (count == Count::one && rest.empty()) {
    throw misuse(command, fmt::format("{} needs a {}", command.name, command.operands.name));
  }
  const std::size_t most = count == Count::none ? 0 : 1;
  if (count != Count::any && rest.size() > most) {
    throw misuse(command, fmt::format("unexpected argument '{}'", rest[most]));
  }
  return rest;
}

/// `argv` starts with the command's name. Gives nothing where help is asked for.
std::optional<Arguments> parse(const Command& command, int argc, const char* const* argv) {
  CLI::App app;
  app.allow_extras();
  for (const Option& option : command.options) declare(app, option);
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw misuse(command, error.what());
  }
  Arguments::Given given;
  for (const Option& option : command.options) {
    std::vector<std::string> values = app.get_option(option.name)->results();
    if (values.empty()) continue;
    if (!option.repeatable) values = {values.back()};
    check_values(command, option, values);
    given.emplace(option.name, std::move(values));
  }
  return Arguments(std::move(given), operands_among(command, app.remaining()));
}

}  // namespace

int run_command_line(std::span<const Command> commands, int argc, const char* const* argv) {
  if (argc < 2) {
    print_status(program_help(commands));
    return exit_code::trouble;
  }
  const std::string_view first = argv[1];
  if (first == "--version" || first == "-V") {
    print(version_text());
  } else if (first == "--help" || first == "-h" || first == "help") {
    print(argc > 2 ? command_help(command_named(commands, argv[2])) : program_help(commands));
  } else {
    const Command& command = command_named(commands, first);
    if (const auto arguments = parse(command, argc - 1, argv + 1)) return command.run(*arguments);
    print(command_help(command));
  }
  return exit_code::clean;
}

}  // namespace sparqlens::cli
