#include "analyzer/cli/command_line.h"
#include "analyzer/cli/commands/commands.h"
#include "analyzer/platform/process.h"

// Before the libraries' own constructors, which may already run out of memory.
[[gnu::used, gnu::section(".preinit_array")]] static void (*const first_step)() =
    sparqlens::platform::set_up_allocator;

int main(int argc, char** argv) {
  using namespace sparqlens;
  platform::run_program([&] { return cli::run_command_line(cli::every_command(), argc, argv); });
}
