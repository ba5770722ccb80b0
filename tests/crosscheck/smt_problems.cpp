// Prints, in SMT-LIB, each problem that the analysis of a log's queries poses to Z3.
#include <fmt/core.h>

#include <string>
#include <vector>

#include "analyzer/engine/examination.h"
#include "analyzer/logs/query_stream.h"

int main(int argc, char** argv) {
  using namespace sparqlens;

  const std::vector<std::string> paths(argv + 1, argv + argc);
  logs::QueryStream queries(
      paths, {}, [](const std::string& message) { fmt::print(stderr, "{}\n", message); });
  std::string transcript;
  engine::Settings settings;
  settings.parse.dialect = Dialect::automatic;
  settings.analysis.smt_transcript = &transcript;
  while (const std::optional<logs::LoggedQuery> found = queries.next()) {
    engine::examine(*found->record.query, settings);
    if (!transcript.empty()) fmt::print("; query {}\n{}", found->record.id, transcript);
    transcript.clear();
  }
  return queries.has_failed() ? 2 : 0;
}
