#include "analyzer/cli/commands/commands.h"

namespace sparqlens::cli {

std::vector<Command> every_command() {
  return {check_command(),   init_command(), profile_command(),   explain_command(),
          compare_command(), log_command(),  summarize_command(), eval_command(),
          rules_command(),   lsp_command()};
}

}  // namespace sparqlens::cli
