#pragma once

#include <span>
#include <string>
#include <string_view>

#include "analyzer/cli/command.h"

namespace sparqlens::cli {

inline constexpr std::string_view program_description =
    "Tells from a SPARQL query's text alone whether it can return a result, whether more data can "
    "take a result away, and whether an engine that follows links can finish it.";

struct ExitCodeMeaning {
  int code;
  std::string_view meaning;
};

inline constexpr ExitCodeMeaning exit_code_meanings[] = {
    {exit_code::clean, "Clean; for log and summarize, the input was read"},
    {exit_code::findings,
     "A finding at or above --fail-on, or an unmet --require; for --diff, a change; for compare, "
     "not equivalent"},
    {exit_code::trouble, "Bad usage, unreadable input or unwritable output"},
    {exit_code::incomplete, "eval ran out of lookups, so its result is incomplete"},
};

std::string_view version_number();
std::string version_text();
std::string program_help(std::span<const Command> commands);
std::string command_help(const Command& command);

/// "[FILE...]"
std::string operand_synopsis(const Operands& operands);
/// The option's help, with its choices.
std::string describe(const Option& option);

}  // namespace sparqlens::cli
