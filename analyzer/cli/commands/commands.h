#pragma once

#include <vector>

#include "analyzer/cli/command.h"

namespace sparqlens::cli {

/// In the order of `--help`.
std::vector<Command> every_command();

// Each is defined in the file of its name.

Command check_command();
Command eval_command();
Command init_command();
Command explain_command();
Command compare_command();
Command log_command();
Command lsp_command();
Command profile_command();
Command rules_command();
Command summarize_command();

}  // namespace sparqlens::cli
