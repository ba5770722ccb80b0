// Searches for a witness against each proof about the real queries.

#include <doctest/doctest.h>

#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>

#include "analyzer/engine/examination.h"
#include "tests/generator/seeds.h"
#include "tests/support/paths.h"

namespace sparqlens::test {

TEST_CASE("no search refutes a proof about a real query") {
  const std::optional<std::string> folder = shared_path("data/queries");
  if (!folder) return;
  // One in so many is taken.
  const std::uint32_t step = std::max(1U, 13'400 / setting("SPARQLENS_SEEDS", 1'500));
  engine::Settings settings{.parse = {.dialect = Dialect::automatic},
                            .analysis = {.completeness = true, .doubts_proofs = true}};
  std::uint32_t number = 0, classified = 0;
  for (const auto& entry : std::filesystem::directory_iterator(*folder)) {
    std::ifstream file(entry.path());
    for (std::string line; std::getline(file, line);) {
      if (++number % step != 0) continue;
      const auto record = nlohmann::json::parse(line);
      const engine::Examination found =
          engine::examine(record["query"].get<std::string>(), settings);
      classified += found.classification ? 1 : 0;
      if (found.status == engine::Status::internal_error)
        FAIL_CHECK(record["id"].get<std::string>(), ": ", found.diagnostics.front().message);
    }
  }
  CHECK(classified > number / step / 2);
}

}  // namespace sparqlens::test
