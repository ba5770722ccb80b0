#pragma once

#include <set>
#include <string>

#include "analyzer/web/machine.h"
#include "analyzer/web/web_file.h"
#include "tests/eval/run_query.h"

namespace sparqlens::test {

using Rows = std::multiset<std::string>;

struct Outcome : web::Observer {
  const Query* query = nullptr;
  web::Run run;
  Rows rows;
  std::uint64_t steps = 0;

  void on_row(eval::Row row) override { rows.insert(row_text(*query, row)); }
};

inline Outcome run_machine(const web::Task& task, web::Web& web) {
  constexpr std::uint64_t plenty = 100'000'000;
  eval::Budget budget(plenty);
  Outcome outcome;
  outcome.query = &task.query;
  outcome.run = web::run(task, web, budget, outcome);
  outcome.steps = plenty - budget.left();
  return outcome;
}

inline web::FiniteWeb parse_web(const Query& query, const std::string& trig) {
  return web::web_from_quads(parse_data(query, trig), *query.terms).web;
}

}  // namespace sparqlens::test
