// Prints the milliseconds that each query of a log takes, from its text to its report, and its id.
#include <fmt/core.h>

#include <chrono>
#include <string>
#include <vector>

#include "analyzer/logs/query_stream.h"
#include "analyzer/platform/process.h"
#include "analyzer/platform/threads.h"
#include "analyzer/report/json.h"

int main(int argc, char** argv) {
  using namespace sparqlens;
  using Clock = std::chrono::steady_clock;

  platform::set_up_allocator();
  const std::vector<std::string> paths(argv + 1, argv + argc);
  logs::QueryStream queries(
      paths, {}, [](const std::string& message) { fmt::print(stderr, "{}\n", message); });
  engine::Settings settings;
  settings.parse.dialect = Dialect::automatic;
  // As in the program; otherwise each call of the engine starts a thread for its stack.
  platform::run_with_stack([&] {
    while (const std::optional<logs::LoggedQuery> found = queries.next()) {
      const std::string& text = *found->record.query;
      const Clock::time_point start = Clock::now();
      std::string body;
      report::append_json_body(body, text, engine::examine(text, settings), {});
      const std::chrono::duration<double, std::milli> time = Clock::now() - start;
      fmt::print("{:.4f}\t{}\n", time.count(), found->record.id);
    }
  });
  return queries.has_failed() ? 2 : 0;
}
