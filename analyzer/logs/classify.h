#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>

#include "analyzer/engine/examination.h"
#include "analyzer/logs/query_stream.h"
#include "analyzer/logs/report_cache.h"
#include "analyzer/report/json.h"

namespace sparqlens::logs {

/// Appends the body of a report; `outcome` has its query and its digest.
/// Runs on several threads at once.
using WriteBody = std::function<void(std::string& out, const QueryReport& outcome,
                                     const engine::Examination& examination)>;

struct ClassifyOptions {
  ReadOptions read;
  unsigned jobs = 1;
  std::size_t cache_bytes = std::size_t{512} << 20U;
  engine::Settings settings;
  /// May be empty.
  WriteBody write_body;
};

/// `on_query` is called in input order. Its calls and those of `on_progress` never overlap.
struct Listener {
  std::function<void(const report::Provenance&, const QueryReport&)> on_query;
  std::function<void(std::uint64_t bytes_read)> on_progress;
  Warn warn;
};

struct RunResult {
  /// Everything has been read.
  bool is_complete = true;
  /// Records without a query that no Source has counted, since there was none.
  std::uint64_t skipped = 0;
};

/// Examines every query of the logs, and a repeated one once while the cache holds it.
RunResult classify(std::span<const std::string> paths, const ClassifyOptions& options,
                   const Listener& listener);

}  // namespace sparqlens::logs
