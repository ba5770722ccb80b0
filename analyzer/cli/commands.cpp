#include "analyzer/cli/commands.h"

namespace sparqlens::cli {

std::vector<Command> every_command() {
  std::vector<Command> commands;
  commands.push_back(check_command());
  commands.push_back(init_command());
  commands.push_back(explain_command());
  commands.push_back(compare_command());
  commands.push_back(log_command());
  commands.push_back(summarize_command());
  commands.push_back(eval_command());
  commands.push_back(rules_command());
  commands.push_back(lsp_command());
  return commands;
}

}  // namespace sparqlens::cli
