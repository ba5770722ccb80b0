#include "analyzer/cli/commands/witness_folder.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "analyzer/cli/io.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/printable.h"

namespace sparqlens::cli {
namespace {

std::string shell_word(const std::string& word) {
  const bool is_plain = std::ranges::all_of(
      word, [](char c) { return is_alphanumeric(c) || contains("_-./:=+,@%", c); });
  if (is_plain) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + '\'';
}

/// A path that no command takes for a flag.
std::string operand(const std::string& path) {
  return shell_word(path.starts_with('-') ? "./" + path : path);
}

/// `eval` on the query, with the flags that bear on how it is read.
std::string eval_command_line(const Arguments& arguments, const std::string& query_path) {
  std::string line = "sparqlens eval " + operand(query_path);
  for (const char* flag : {"--dialect", "--base", "--logic", "--sparql"}) {
    if (const auto value = arguments.value(flag))
      line += fmt::format(" {} {}", flag, shell_word(*value));
  }
  return arguments.has("--no-config") ? line + " --no-config" : line;
}

}  // namespace

std::string save_witnesses(const Arguments& arguments, std::span<const report::WitnessFile> files,
                           std::span<const QueryFile> queries) {
  if (files.empty()) return "  None: no verdict rests on a witness.\n";
  const std::filesystem::path folder = arguments.value("--save-witnesses").value_or(".");
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) {
    throw Failure(fmt::format("cannot make the folder {}: {}", folder.string(), error.message()));
  }
  std::vector<std::string> commands;
  for (const QueryFile& query : queries) {
    std::string path = query.path;
    if (path == "-") {
      path = folder / "query.rq";
      write_file(path, query.text);
    }
    commands.push_back(eval_command_line(arguments, path));
  }
  std::string listing;
  for (const report::WitnessFile& file : files) {
    const std::string path = folder / file.name;
    std::string heading;
    const auto add_run = [&](const std::string& caption, const std::vector<std::string>& flags) {
      heading += fmt::format("# {}\n", caption);
      listing += fmt::format("  # {}\n", caption);
      for (std::string line : commands) {
        for (const std::string& flag : flags) line += ' ' + shell_word(flag);
        line = printable(line.append(" ").append(operand(path)));
        heading += fmt::format("#   {}\n", line);
        listing += fmt::format("  {}\n", line);
      }
    };
    add_run(file.caption, file.flags);
    if (!file.second_flags.empty()) add_run(file.second_caption, file.second_flags);
    write_file(path, fmt::format("{}\n{}", heading, file.content));
  }
  return listing;
}

}  // namespace sparqlens::cli
