#include "analyzer/cli/help.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "analyzer/report/json.h"
#include "analyzer/text/words.h"

namespace sparqlens::cli {
namespace {

constexpr std::size_t page_width = 80;

using Rows = std::vector<std::pair<std::string, std::string>>;

/// For a text that starts in column `indent`, where its further lines start too.
std::string paragraph(std::string_view text, std::size_t indent) {
  std::string out;
  for (const char c : wrapped(text, page_width - indent))
    (out += c).append(c == '\n' ? indent : 0, ' ');
  return out + '\n';
}

std::string table(std::string_view title, const Rows& rows) {
  std::size_t width = 0;
  for (const auto& row : rows) width = std::max(width, row.first.size());
  std::string out = fmt::format("\n{}:\n", title);
  for (const auto& [term, meaning] : rows) {
    out += fmt::format("  {:{}}  {}", term, width, paragraph(meaning, width + 4));
  }
  return out;
}

std::string examples(std::span<const Example> examples) {
  std::string out = "\nExamples:\n";
  for (const Example& example : examples) {
    out += fmt::format("  # {}\n  {}\n", example.purpose, example.command);
  }
  return out;
}

}  // namespace

std::string_view version_number() { return SPARQLENS_VERSION; }

std::string version_text() {
  return fmt::format("sparqlens {}\nSPARQL 1.1, report format {}\n", version_number(),
                     report::schema_version);
}

std::string program_help(std::span<const Command> commands) {
  Rows command_rows;
  std::vector<Example> first_examples;
  for (const Command& command : commands) {
    command_rows.emplace_back(command.name, command.summary);
    if (!command.examples.empty()) first_examples.push_back(command.examples.front());
  }
  Rows exit_rows;
  for (const auto& [code, meaning] : exit_code_meanings) {
    exit_rows.emplace_back(std::to_string(code), meaning);
  }
  return "Usage: sparqlens COMMAND [OPTIONS] [ARGUMENTS]\n\n" + paragraph(program_description, 0) +
         table("Commands", command_rows) +
         table("Options", {{"-h, --help", "Show this help, or after a command its own"},
                           {"-V, --version", "Show the version"}}) +
         examples(first_examples) + table("Exit codes", exit_rows);
}

std::string command_help(const Command& command) {
  const bool has_operands = command.operands.count != Operands::Count::none;
  std::string out = fmt::format("Usage: sparqlens {} [OPTIONS]{}{}\n\n{}", command.name,
                                has_operands ? " " : "", operand_synopsis(command.operands),
                                paragraph(command.summary + ". " + command.description, 0));
  if (has_operands) out += table("Arguments", {{command.operands.name, command.operands.help}});
  Rows rows;
  for (const Option& option : command.options) {
    rows.emplace_back(option.name + (option.value.empty() ? "" : " ") + option.value,
                      describe(option));
  }
  rows.emplace_back("-h, --help", "Show this help");
  return out + table("Options", rows) + examples(command.examples);
}

std::string operand_synopsis(const Operands& operands) {
  switch (operands.count) {
    case Operands::Count::at_most_one: return fmt::format("[{}]", operands.name);
    case Operands::Count::one: return operands.name;
    case Operands::Count::any: return fmt::format("[{}...]", operands.name);
    case Operands::Count::none: break;
  }
  return "";
}

std::string describe(const Option& option) {
  std::string text = option.help;
  if (!option.choices.empty()) text += ": " + alternatives(option.choices);
  if (option.repeatable) text += "; may be repeated";
  return text;
}

}  // namespace sparqlens::cli
