#include "analyzer/logs/classify.h"

#include <unistd.h>

#include <atomic>
#include <cstdio>
#include <fstream>
#include <stdexcept>

#include "analyzer/platform/threads.h"
#include "tests/logs/read_log.h"
#include "tests/support/paths.h"

namespace sparqlens::test {
namespace {

struct Run {
  Texts ids, statuses, bodies;
  std::size_t examined = 0;
};

/// Throws on a text that says "throw".
Run classify_lines(const std::string& lines, unsigned jobs, std::size_t cache_bytes) {
  const Texts paths = {build_path("classify-" + std::to_string(getpid()) + ".txt")};
  std::ofstream(paths[0]) << lines;
  std::atomic<std::size_t> examined = 0;
  const logs::ClassifyOptions options{
      .read = {.format = "lines"},
      .jobs = jobs,
      .cache_bytes = cache_bytes,
      .write_body =
          [&](std::string& out, const logs::QueryReport& outcome,
              const engine::Examination& found) {
            if (found.status != engine::Status::internal_error) {
              ++examined;
              if (outcome.query == "throw") throw std::runtime_error("as asked");
            }
            out += found.status == engine::Status::internal_error ? outcome.digest.error
                                                                  : outcome.query;
          },
  };
  Run run;
  const logs::Listener listener{
      .on_query =
          [&](const report::Provenance& source, const logs::QueryReport& outcome) {
            run.ids.emplace_back(source.id.substr(paths[0].size()));
            run.statuses.emplace_back(outcome.digest.status);
            run.bodies.push_back(outcome.body);
          },
      .on_progress = [](std::uint64_t) {},
      .warn = [](const std::string& message) { FAIL_CHECK(message); },
  };
  CHECK(logs::classify(paths, options, listener).is_complete);
  std::remove(paths[0].c_str());
  run.examined = examined;
  return run;
}

constexpr std::size_t ample = std::size_t{1} << 30U;

TEST_CASE("an exception in one query becomes its record, and the run goes on") {
  for (const unsigned jobs : {1U, 3U}) {
    const Run run = classify_lines("CLEAR ALL\nthrow\nDROP ALL\nthrow\n", jobs, ample);
    CHECK(run.ids == Texts{":1", ":2", ":3", ":4"});
    CHECK(run.statuses == Texts{"update", "internal-error", "update", "internal-error"});
    CHECK(run.bodies[1].ends_with("as asked"));
  }
}

TEST_CASE("a repeated query is examined once while the cache holds it") {
  std::string lines;
  Texts queries;
  for (int i = 0; i < 6000; ++i) {
    queries.push_back(i % 2 == 0 ? "often" : "q" + std::to_string(i % 2000));
    lines += queries.back() + '\n';
  }
  for (const unsigned jobs : {1U, 4U}) {
    const Run run = classify_lines(lines, jobs, ample);
    CHECK(run.bodies == queries);
    CHECK(run.examined == 1001);
    CHECK(classify_lines(lines, jobs, 0).bodies == queries);
  }
  // A small cache forgets most of the rare queries, and keeps the common one.
  const std::size_t examined = classify_lines(lines, 1, 200'000).examined;
  CHECK(examined > 2500);
  CHECK(examined < 3050);
}

TEST_CASE("an exception in a delivery ends a parallel run") {
  const auto endless = []() -> platform::Work {
    return []() -> platform::Delivery { return [] { throw std::runtime_error("disk full"); }; };
  };
  CHECK_THROWS_WITH(platform::run_in_order(3, endless), "disk full");
}

}  // namespace
}  // namespace sparqlens::test
