// Writes the man page and the bash completion from the table of commands.
#include <fmt/core.h>

#include <exception>
#include <span>
#include <string>
#include <vector>

#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/help.h"
#include "analyzer/cli/io.h"
#include "analyzer/text/words.h"

namespace sparqlens::cli {
namespace {

std::string roff(std::string_view text) {
  std::string out = text.starts_with('.') ? "\\&" : "";
  for (const char c : text) {
    switch (c) {
      case '\\': out += "\\e"; break;
      case '-': out += "\\-"; break;
      case '\'': out += "\\(aq"; break;
      case '`': out += "\\(ga"; break;
      default: out += c;
    }
  }
  return out;
}

std::string entry(std::string_view name, std::string_view value, std::string_view meaning) {
  const std::string bold = name.empty() ? "" : fmt::format("\\fB{}\\fR", roff(name));
  const std::string italic = value.empty() ? "" : fmt::format("\\fI{}\\fR", roff(value));
  return fmt::format(".TP\n{}{}{}\n{}.\n", bold, name.empty() || value.empty() ? "" : " ", italic,
                     roff(meaning));
}

std::string manual_section(const Command& command) {
  const std::string operands = operand_synopsis(command.operands);
  std::string out = fmt::format(".SS sparqlens {} [OPTIONS] {}\n{}\n", command.name, roff(operands),
                                roff(command.summary + ". " + command.description));
  if (!operands.empty()) out += entry("", command.operands.name, command.operands.help);
  for (const Option& option : command.options) {
    out += entry(option.name, option.value, describe(option));
  }
  for (const Example& example : command.examples) {
    out += fmt::format(".PP\n{}:\n.IP\n\\fB{}\\fR\n", roff(example.purpose), roff(example.command));
  }
  return out;
}

std::string manual(std::span<const Command> commands) {
  std::string out = fmt::format(R"(.TH SPARQLENS 1 "" "sparqlens {}" "User Commands"
.ad l
.nh
.SH NAME
sparqlens \- static analyzer for SPARQL queries and query logs
.SH SYNOPSIS
.B sparqlens
.I COMMAND
.RI [ OPTIONS ]
.RI [ ARGUMENTS ]
.br
.B sparqlens
.BR \-\-help " | " \-\-version
.SH DESCRIPTION
{}
Reports go to standard output, progress and errors to standard error.
No network connection is ever opened.
.SH COMMANDS
)",
                                version_number(), roff(program_description));
  for (const Command& command : commands) out += manual_section(command);
  out += ".SH EXIT STATUS\n";
  for (const auto& [code, meaning] : exit_code_meanings) {
    out += entry(std::to_string(code), "", meaning);
  }
  return out + ".SH ENVIRONMENT\n" + entry("NO_COLOR", "", "If set, output has no colour") +
         ".SH FILES\n" +
         entry("sparqlens.toml", "", "The settings of check and lsp; the nearest one applies") +
         ".SH SEE ALSO\nThe manual, which is installed in share/doc/sparqlens.\n";
}

std::string offer(std::span<const std::string> words) {
  return fmt::format("_sparqlens_offer -W '{}'", joined(words, " "));
}

std::string value_completion(const Option& option) {
  if (!option.choices.empty()) return offer(option.choices);
  if (option.value == "DIR") return "_sparqlens_paths -d";
  return option.value.starts_with("FILE") ? "_sparqlens_paths -f" : ":";
}

std::string operand_completion(const Operands& operands) {
  if (operands.count == Operands::Count::none) return ":";
  return operands.suggestions.empty() ? "_sparqlens_paths -f" : offer(operands.suggestions);
}

std::string completion(std::span<const Command> commands) {
  std::vector<std::string> first_words = {"--help", "--version"};
  std::string cases;
  for (const Command& command : commands) {
    first_words.push_back(command.name);
    std::vector<std::string> names = {"--help"};
    for (const Option& option : command.options) {
      names.push_back(option.name);
      if (option.value.empty()) continue;
      cases += fmt::format("    '{} {} '*) {} ;;\n", command.name, option.name,
                           value_completion(option));
    }
    cases += fmt::format("    '{0} '*' -') {1} ;;\n    '{0} '*) {2} ;;\n", command.name,
                         offer(names), operand_completion(command.operands));
  }
  return fmt::format(R"sh(# bash completion for sparqlens

_sparqlens_offer() {{
  mapfile -t COMPREPLY < <(compgen "$@" -- "$current")
}}

_sparqlens_paths() {{
  compopt -o filenames 2>/dev/null
  _sparqlens_offer "$1"
}}

_sparqlens() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}}
  COMPREPLY=()
  # Bash splits --format=csv into three words.
  if [[ $current == = ]]; then
    current=
  elif [[ $previous == = ]]; then
    previous=${{COMP_WORDS[COMP_CWORD - 2]}}
  fi
  if ((COMP_CWORD == 1)); then
    {}
    return
  fi
  case "${{COMP_WORDS[1]}} $previous ${{current:0:1}}" in
{}  esac
}}

complete -F _sparqlens sparqlens
)sh",
                     offer(first_words), cases);
}

}  // namespace
}  // namespace sparqlens::cli

int main(int argc, char** argv) {
  using namespace sparqlens::cli;
  try {
    if (argc != 3) throw Failure("usage: generate MAN-PAGE BASH-COMPLETION");
    const std::vector<Command> commands = every_command();
    write_file(argv[1], manual(commands));
    write_file(argv[2], completion(commands));
  } catch (const std::exception& error) {
    print_message(error.what());
    return exit_code::trouble;
  }
}
