#pragma once

#include "analyzer/web/stream.h"
#include "analyzer/web/traversal.h"

// The paper's three machines. Over the full Web a streaming run is Algorithm 1. Under a criterion
// it is Algorithm 3, and a run that does not stream is Algorithm 2.

namespace sparqlens::web {

/// What has been proved of the query. A machine relies on nothing else.
struct Foresight {
  bool monotonic = false;
  /// All data gives the same rows.
  bool constant = false;
  /// No data gives more than one distinct row, and that row is always the same.
  bool single_row = false;
};

struct Task {
  const Query& query;
  eval::Options options;
  Foresight known;
  Reach reach;
  std::size_t max_lookups = 10'000;
};

class Observer {
 public:
  virtual ~Observer() = default;

  virtual void on_lookup(const Lookup& /*lookup*/) {}
  virtual void on_row(eval::Row row) = 0;
  /// All the rows that follow from the lookups so far have been given.
  virtual void on_pause() {}
};

enum class Ending : std::uint8_t {
  /// Nothing was left to look up.
  exhausted,
  /// No further document could have changed the result.
  settled,
  out_of_lookups,
};

struct Run {
  Ending ending = Ending::exhausted;
  std::size_t lookups = 0, documents = 0, rows = 0;
  /// Why rows were held back until the end, as a clause; empty if they were streamed.
  std::string_view held_back;
};

/// Throws eval::OutOfSteps.
Run run(const Task& task, Web& web, eval::Budget& budget, Observer& observer);

}  // namespace sparqlens::web
