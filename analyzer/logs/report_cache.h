#pragma once

#include <atomic>
#include <cstddef>
#include <memory>
#include <random>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "analyzer/report/logs/digest.h"

namespace sparqlens::logs {

/// What a query's text has come to, wherever it stands.
struct QueryReport {
  std::string query;
  report::Digest digest;
  /// The body of its report, in the format asked for.
  std::string body;
};

/// The queries seen lately. Past the budget, entries are dropped at random, with a second chance
/// for one that has been asked for again. Dropping the oldest would lose every hit on a log that
/// cycles through slightly more than fits.
class ReportCache {
 public:
  struct Entry {
    QueryReport outcome;
    /// Nothing until it is filled.
    std::atomic<std::size_t> bytes = 0;
    bool was_reused = false;
  };

  struct Found {
    std::shared_ptr<Entry> entry;
    /// It holds only the query. The caller sees that it is filled, and then calls `weigh`.
    bool is_new;
  };

  explicit ReportCache(std::size_t budget_bytes) : budget_bytes_(budget_bytes) {}

  /// A new entry that no cache holds.
  static Found outside(std::string query);
  /// For one thread at a time.
  Found find_or_add(std::string query);
  /// For any thread.
  void weigh(Entry& entry);

 private:
  struct Hash {
    std::size_t operator()(std::string_view query) const;
  };

  void make_room();

  std::size_t budget_bytes_;
  /// Keyed by the whole text, so that no collision of hashes can give a wrong verdict.
  std::unordered_map<std::string_view, std::shared_ptr<Entry>, Hash> by_query_;
  std::vector<Entry*> entries_;
  std::minstd_rand random_;
  std::atomic<std::size_t> bytes_ = 0;
};

}  // namespace sparqlens::logs
