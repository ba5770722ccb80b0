#include "analyzer/logs/classify.h"

#include <fmt/core.h>

#include <exception>
#include <memory>
#include <utility>
#include <vector>

#include "analyzer/platform/threads.h"

namespace sparqlens::logs {
namespace {

// A batch is large enough to outweigh the cost of handing it over, and small enough to spread.
constexpr std::size_t most_batch_items = 512;
constexpr std::size_t most_batch_examinations = 32;
constexpr std::size_t most_batch_bytes = std::size_t{256} << 10U;

struct Item {
  LoggedQuery found;
  ReportCache::Found cached;
};

struct Batch {
  std::vector<Item> items;
  std::uint64_t bytes_read = 0;
};

/// Its sender is not to blame for the syntax error.
void blame_the_cut(engine::Examination& examination, std::string_view query) {
  if (examination.status != engine::Status::syntax_error) return;
  const auto end = static_cast<std::uint32_t>(query.size());
  examination.diagnostics = {{.rule = name_of(engine::Status::syntax_error),
                              .severity = rules::Severity::error,
                              .span = {end, end},
                              .message = "the server has cut off this query in its log",
                              .help = "the whole query may have been valid; let the server log "
                                      "longer lines"}};
}

/// The outcome depends on more than the query's text.
bool bypasses_cache(const Record& record) { return record.oversized || record.is_cut_off; }

/// The cache is consulted while reading, so the first batch that holds a query examines it. As
/// batches are delivered in order, a later one finds the outcome ready, without any lock.
class Classifier {
 public:
  Classifier(std::span<const std::string> paths, const ClassifyOptions& options,
             const Listener& listener)
      : options_(options),
        settings_(options.settings),
        listener_(listener),
        stream_(paths, options.read, listener.warn),
        cache_(options.cache_bytes) {
    settings_.parse.wants_template = true;
    for (const std::string& path : paths) names_.push_back(display_name(path));
  }

  RunResult run() {
    platform::run_in_order(options_.jobs, [this]() -> platform::Work {
      auto batch = std::make_shared<Batch>(read_batch());
      if (batch->items.empty()) return {};
      return [this, batch]() -> platform::Delivery {
        examine(*batch);
        return [this, batch] { deliver(*batch); };
      };
    });
    return {!stream_.has_failed(), stream_.unreported_skipped()};
  }

 private:
  Batch read_batch() {
    Batch batch;
    std::size_t examinations = 0;
    std::size_t bytes = 0;
    while (batch.items.size() < most_batch_items && examinations < most_batch_examinations &&
           bytes < most_batch_bytes) {
      std::optional<LoggedQuery> found = stream_.next();
      if (!found) break;
      bytes += found->record.query->size() + found->record.id.size();
      std::string& query = *found->record.query;
      ReportCache::Found cached = bypasses_cache(found->record)
                                      ? ReportCache::outside(std::move(query))
                                      : cache_.find_or_add(std::move(query));
      examinations += cached.is_new ? 1 : 0;
      batch.items.push_back({*std::move(found), std::move(cached)});
    }
    batch.bytes_read = stream_.bytes_read();
    return batch;
  }

  void examine(const Batch& batch) {
    std::vector<const Item*> items;
    std::vector<std::string_view> texts;
    for (const Item& item : batch.items) {
      if (!item.cached.is_new) continue;
      items.push_back(&item);
      texts.emplace_back(item.cached.entry->outcome.query);
    }
    engine::examine_each(texts, settings_, [&](std::size_t i, engine::Examination& result) {
      fill(*items[i], result);
    });
  }

  void fill(const Item& item, engine::Examination& examination) {
    const Record& record = item.found.record;
    QueryReport& outcome = item.cached.entry->outcome;
    try {
      if (record.oversized) {
        examination =
            engine::refused(engine::Status::over_limit,
                            fmt::format("this record is longer than {} MiB", record_limit >> 20U));
      }
      if (record.is_cut_off) blame_the_cut(examination, outcome.query);
      describe(outcome, examination);
    } catch (const std::bad_alloc&) {
      throw;
    } catch (const std::exception& error) {
      describe(outcome, engine::failed_examination(error.what()));
    }
    if (!bypasses_cache(record)) cache_.weigh(*item.cached.entry);
  }

  void describe(QueryReport& outcome, const engine::Examination& examination) const {
    outcome.digest = report::digest_of(outcome.query, examination);

    if (!options_.write_body) return;
    // Written apart and then copied, so that the cache holds no spare capacity.
    std::string body;
    body.reserve(std::size_t{8} << 10U);
    options_.write_body(body, outcome, examination);
    outcome.body = body;
  }

  void deliver(const Batch& batch) const {
    for (const auto& [found, cached] : batch.items) {
      const Record& record = found.record;
      listener_.on_query({record.id, names_[found.file], record.line, record.latin1, found.skipped},
                         cached.entry->outcome);
    }
    listener_.on_progress(batch.bytes_read);
  }

  const ClassifyOptions& options_;
  engine::Settings settings_;
  const Listener& listener_;
  std::vector<std::string> names_;
  QueryStream stream_;
  ReportCache cache_;
};

}  // namespace

RunResult classify(std::span<const std::string> paths, const ClassifyOptions& options,
                   const Listener& listener) {
  return Classifier(paths, options, listener).run();
}

}  // namespace sparqlens::logs
