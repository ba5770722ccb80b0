#include "analyzer/cli/command_line.h"
#include "analyzer/cli/commands/commands.h"
#include "analyzer/platform/process.h"

int main(int argc, char** argv) {
  using namespace sparqlens;
  platform::run_program([&] { return cli::run_command_line(cli::every_command(), argc, argv); },
                        cli::exit_code::trouble);
}
