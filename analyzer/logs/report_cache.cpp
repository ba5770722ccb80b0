#include "analyzer/logs/report_cache.h"

#include <utility>

#include "analyzer/text/hash.h"

namespace sparqlens::logs {

std::size_t ReportCache::Hash::operator()(std::string_view query) const {
  return query_hash(query);
}

ReportCache::Found ReportCache::outside(std::string query) {
  auto entry = std::make_shared<Entry>();
  entry->outcome.query = std::move(query);
  return {std::move(entry), true};
}

ReportCache::Found ReportCache::find_or_add(std::string query) {
  if (const auto found = by_query_.find(query); found != by_query_.end()) {
    found->second->was_reused = true;
    return {found->second, false};
  }
  make_room();
  Found added = outside(std::move(query));
  by_query_.emplace(added.entry->outcome.query, added.entry);
  entries_.push_back(added.entry.get());
  return added;
}

void ReportCache::make_room() {
  // Bounded, since all that is left may be waiting to be filled.
  constexpr int most_tries = 64;
  for (int tried = 0; tried < most_tries && bytes_ > budget_bytes_ && !entries_.empty(); ++tried) {
    Entry*& entry = entries_[random_() % entries_.size()];
    const std::size_t bytes = entry->bytes;
    if (bytes == 0 || std::exchange(entry->was_reused, false)) continue;
    bytes_ -= bytes;
    by_query_.erase(by_query_.find(entry->outcome.query));
    entry = entries_.back();
    entries_.pop_back();
  }
}

void ReportCache::weigh(Entry& entry) {
  // The table's node, the digest's short lists and the allocator's rounding.
  constexpr std::size_t overhead = sizeof(Entry) + 384;
  const QueryReport& outcome = entry.outcome;
  const std::size_t bytes = overhead + outcome.query.capacity() + outcome.body.capacity() +
                            outcome.digest.error.capacity();
  bytes_ += bytes;
  entry.bytes = bytes;
}

}  // namespace sparqlens::logs
