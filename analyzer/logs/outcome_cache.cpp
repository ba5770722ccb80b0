#include "analyzer/logs/outcome_cache.h"

#include <utility>

#include "analyzer/report/query_hash.h"

namespace sparqlens::logs {

std::size_t OutcomeCache::Hash::operator()(std::string_view query) const {
  return report::query_hash(query);
}

OutcomeCache::Found OutcomeCache::find_or_add(std::string query) {
  if (const auto found = young_.find(query); found != young_.end()) return {found->second, false};
  Found found{nullptr, true};
  if (auto node = old_.extract(query)) {
    found = {std::move(node.mapped()), false};
  } else {
    found.entry = std::make_shared<Entry>();
    found.entry->outcome.query = std::move(query);
  }
  if (young_bytes_ > budget_bytes_ / 2) {
    old_ = std::exchange(young_, {});
    young_bytes_ = 0;
  }
  young_bytes_ += found.entry->bytes;
  young_.emplace(found.entry->outcome.query, found.entry);
  return found;
}

void OutcomeCache::weigh(Entry& entry) {
  // The table's node, the digest's short lists and the allocator's rounding.
  constexpr std::size_t overhead = sizeof(Entry) + 384;
  const Outcome& outcome = entry.outcome;
  entry.bytes = overhead + outcome.query.capacity() + outcome.body.capacity() +
                outcome.digest.error.capacity();
  young_bytes_ += entry.bytes;
}

}  // namespace sparqlens::logs
