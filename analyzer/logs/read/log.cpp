#include "analyzer/logs/read/log.h"

#include <string>
#include <utility>

#include "analyzer/logs/read/query_shape.h"
#include "analyzer/text/encoding.h"

namespace sparqlens::logs {
namespace {

constexpr std::size_t sample_bytes = std::size_t{1} << 20U;
constexpr int most_envelopes = 4;

}  // namespace

Log::Log(ByteSource bytes, const ReadOptions& options, std::size_t limit)
    : format_(unwrap(bytes, options, limit)), lines_(std::move(bytes), limit) {
  if (!envelope_) return;
  lines_.know_breaks([envelope = envelope_](auto line) { return envelope->changes_stream(line); });
}

LogFormat Log::unwrap(ByteSource& bytes, const ReadOptions& options, std::size_t limit) {
  bytes = decoded(decompressed(std::move(bytes)));
  for (int depth = 0;; ++depth) {
    const std::string start = peek(bytes, sample_bytes + 1);
    // The guess must not depend on how much a read happened to give.
    TextSample sample{std::string_view(start).substr(0, sample_bytes), start.size() <= sample_bytes,
                      depth > 0};
    if (!sample.is_all) sample.text = sample.text.substr(0, sample.text.find_last_of("\r\n"));
    Opener opener = depth < most_envelopes ? choose_envelope(sample.text, options) : Opener();
    if (!opener) return choose_format(sample, options);
    envelope_ = std::make_shared<Envelope>(std::move(bytes), std::move(opener), envelope_, limit);
    bytes = [envelope = envelope_] { return envelope->next_bytes(); };
  }
}

std::optional<Record> Log::next() {
  std::optional<Record> record = format_.reader(lines_);
  if (!record) return std::nullopt;
  bool oversized = lines_.take_overflow();
  if (envelope_) {
    Origin origin = envelope_->origin_of(record->line);
    record->line = origin.line;
    if (record->id.empty()) record->id = std::move(origin.id);
    record->latin1 |= origin.latin1;
    oversized |= origin.oversized;
    if (origin.is_damaged)
      record->problem = "this record is not valid JSON; queries in it may be missed";
  }
  if (oversized) return Record{.line = record->line, .query = "", .oversized = true};
  if (record->query) {
    record->latin1 |= repair_latin1(*record->query);
    record->is_cut_off |= ends_in_mark_of_cut(*record->query);
  }
  record->latin1 |= repair_latin1(record->id);
  return record;
}

}  // namespace sparqlens::logs
