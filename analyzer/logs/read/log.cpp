#include "analyzer/logs/read/log.h"

#include <string>
#include <utility>

#include "analyzer/text/characters.h"
#include "analyzer/text/encoding.h"

namespace sparqlens::logs {
namespace {

constexpr std::size_t sample_bytes = std::size_t{1} << 20U;

/// Leaves `bytes` as the plain text.
Format unwrap(ByteSource& bytes, const ReadOptions& options) {
  bytes = decoded(decompressed(std::move(bytes)));
  const std::string start = peek(bytes, sample_bytes + 1);
  // The guess must not depend on how much a read happened to give.
  TextSample sample{std::string_view(start).substr(0, sample_bytes), start.size() <= sample_bytes};
  if (!sample.is_all) sample.text = sample.text.substr(0, sample.text.find_last_of("\r\n"));
  return choose_format(sample, options);
}

}  // namespace

Log::Log(ByteSource bytes, const ReadOptions& options, std::size_t limit)
    : format_(unwrap(bytes, options)), lines_(std::move(bytes), limit) {}

std::optional<Record> Log::next() {
  std::optional<Record> record = format_.reader(lines_);
  if (!record) return std::nullopt;
  if (lines_.take_overflow()) return Record{.line = record->line, .query = "", .oversized = true};
  if (record->query) record->latin1 |= repair_latin1(*record->query);
  record->latin1 |= repair_latin1(record->id);
  return record;
}

}  // namespace sparqlens::logs
