

#include <system_error>

#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/common_options.h"
#include "analyzer/cli/configuration.h"
#include "analyzer/cli/help.h"
#include "analyzer/cli/io.h"
#include "analyzer/lsp/server.h"
#include "analyzer/lsp/transport.h"

namespace sparqlens::cli {
namespace {

/// False at the end of the input.
bool read_more(platform::InputFile& input, lsp::Deframer& messages) {
  try {
    const std::string_view block = input.read_block();
    messages.feed(block);
    return !block.empty();
  } catch (const std::system_error& error) {
    throw Failure(std::string("cannot read standard input: ") + error.what());
  }
}

void send(std::string_view body) {
  print(lsp::framed(body));
  flush_output();
}

int run_lsp(const Arguments& arguments) {
  // Read afresh each time, so that an edit of sparqlens.toml needs no restart.
  const lsp::Configure configure = [&](const std::string& path) {
    return configuration_for(path, arguments, rules::Preset::recommended);
  };
  configure("");  // A bad flag is refused at the start.
  lsp::Server server(configure, send, version_number());
  lsp::Deframer messages;
  platform::InputFile input("-");
  while (read_more(input, messages)) {
    while (const auto body = messages.next()) {
      server.receive(*body);
      if (const auto code = server.exit_code()) return *code;
    }
    if (!input.is_ready()) server.publish();
  }
  server.publish();
  return exit_code::clean;
}

}  // namespace

Command lsp_command() {
  return {
      .name = "lsp",
      .summary = "Run the language server on standard input and output",
      .description =
          "For an editor to start. It shows the findings of check as you type, the verdicts and a "
          "counterexample on hover, and offers fixes, completion and renaming. The nearest "
          "sparqlens.toml gives each file its settings, and flags override them. Where there is "
          "none, the preset is recommended, in the latest edition.",
      .options = with_common_options(
          {{"--stdio", "", "Changes nothing; some editors always pass it"}},
          {"--preset", "--edition", "--prebound", "--require", "--dialect", "--sparql", "--base",
           "--criterion", "--logic", "--seed", "--no-seeds", "--budget", "--data", "--profile",
           "--shapes", "--inference", "--default-graph"}),
      .examples = {{"The command to give your editor", "sparqlens lsp"},
                   {"For queries that go to Wikidata", "sparqlens lsp --dialect wikidata"}},
      .run = run_lsp,
  };
}

}  // namespace sparqlens::cli
