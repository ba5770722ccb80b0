#pragma once

#include <span>

#include "analyzer/cli/command.h"

namespace sparqlens::cli {

/// Runs the command that the arguments name, or prints the help or the version that they ask for,
/// and gives the exit code. Throws Failure on bad usage.
int run_command_line(std::span<const Command> commands, int argc, const char* const* argv);

}  // namespace sparqlens::cli
