#include "analyzer/logs/read/envelopes/envelope.h"

#include <algorithm>
#include <utility>

#include "analyzer/logs/read/reader.h"
#include "analyzer/logs/read/request.h"
#include "analyzer/text/characters.h"

namespace sparqlens::logs {
namespace {

constexpr std::size_t batch_bytes = std::size_t{1} << 20U;
/// How far a message waits for the rest of its lines.
constexpr std::size_t most_waiting = 64;

std::size_t weight_of(const Entry& entry) { return sizeof entry + entry.text.size(); }

/// The order matters only where one line depends on another.
bool must_be_turned(const std::vector<Entry>& entries) {
  std::ptrdiff_t descents = 0;
  for (std::size_t i = 1; i < entries.size(); ++i) {
    const std::string &before = entries[i - 1].time, &time = entries[i].time;
    descents += time < before ? 1 : time > before ? -1 : 0;
  }
  return descents > 0 && std::ranges::any_of(entries, [](const Entry& entry) {
           return is_fuseki_message(entry.text) || is_qlever_message(entry.text) ||
                  (!is_log_line(entry.text) && entry.text.find_first_of("{}") != npos);
         });
}

}  // namespace

bool is_log_line(std::string_view line) {
  return starts_message(line) || is_qlever_message(line) || line.starts_with("{\"") ||
         is_access_line(line);
}

Envelope::Envelope(ByteSource bytes, Opener opener, std::shared_ptr<Envelope> outer,
                   std::size_t limit)
    : lines_(std::move(bytes), limit),
      opener_(std::move(opener)),
      outer_(std::move(outer)),
      limit_(limit) {}

std::string_view Envelope::next_bytes() {
  text_.clear();
  if (lines_written_ == 0) {
    // A first line that is empty settles that lines end in LF.
    text_ = "\n";
    lines_written_ = 1;
  }
  while (text_.size() <= 1 && !has_ended_) read_batch();
  if (text_.empty() && error_) std::rethrow_exception(error_);
  return text_;
}

void Envelope::read_entries(std::vector<Entry>& entries, std::size_t bytes) {
  try {
    for (std::size_t read = 0; read < bytes && !has_ended_;) {
      std::size_t next = entries.size();
      has_ended_ = !opener_(lines_, entries);
      const bool oversized = lines_.take_overflow();
      for (; next < entries.size(); ++next) {
        Origin& origin = entries[next].origin;
        if (outer_) {
          const Origin around = outer_->origin_of(origin.line);
          origin = {around.line,
                    origin.id.empty() ? around.id : origin.id,
                    origin.stream * 31 + around.stream,
                    origin.latin1 || around.latin1,
                    around.oversized,
                    origin.is_damaged || around.is_damaged};
        }
        origin.oversized |= oversized;
        if (origin.oversized) entries[next].text = "-";
        read += weight_of(entries[next]);
      }
    }
  } catch (const ReadError&) {
    error_ = std::current_exception();
    has_ended_ = true;
  }
}

void Envelope::read_batch() {
  std::vector<Entry> entries;
  read_entries(entries, batch_bytes);
  if (!is_newest_first_) is_newest_first_ = must_be_turned(entries);
  if (*is_newest_first_) {
    read_entries(entries, record_limit);
    std::ranges::reverse(entries);
  }
  for (Entry& entry : entries) join(std::move(entry));
  if (!has_ended_) return;
  // A line that an error cuts short is not given.
  for (auto& [stream, entry] : partial_) {
    if (!error_) group(std::move(entry));
  }
  while (!waiting_.empty()) write_first_message();
}

void Envelope::join(Entry entry) {
  const std::size_t stream = entry.origin.stream;
  if (auto start = partial_.extract(stream)) {
    Entry& whole = start.mapped();
    whole.origin.oversized |= whole.text.size() + entry.text.size() > limit_;
    if (whole.origin.oversized) {
      whole.text = "-";
    } else {
      whole.text += entry.text;
    }
    whole.is_partial = entry.is_partial;
    entry = std::move(whole);
  }
  if (entry.is_partial && partial_.size() < most_waiting) {
    partial_.emplace(stream, std::move(entry));
  } else {
    group(std::move(entry));
  }
}

void Envelope::group(Entry entry) {
  const auto last = std::find_if(waiting_.rbegin(), waiting_.rend(), [&](const Message& message) {
    return message.entries.front().origin.stream == entry.origin.stream;
  });
  const bool is_start = starts_message(entry.text);
  waiting_bytes_ += weight_of(entry);
  if (is_start || last == waiting_.rend() || !last->is_open) {
    waiting_.push_back({{}, is_start});
    waiting_.back().entries.push_back(std::move(entry));
  } else {
    last->entries.push_back(std::move(entry));
  }
  while (waiting_.size() > most_waiting || waiting_bytes_ > batch_bytes) write_first_message();
}

void Envelope::write_first_message() {
  for (Entry& entry : waiting_.front().entries) {
    waiting_bytes_ -= weight_of(entry);
    if (!trimmed(entry.text).empty()) {
      const bool changes = !places_.empty() && places_.back().origin.stream != entry.origin.stream;
      places_.push_back({lines_written_ + 1, std::move(entry.origin), changes});
    }
    const std::size_t start = text_.size();
    (text_ += entry.text) += '\n';
    for (auto at = text_.find('\n', start); at != npos; at = text_.find('\n', at + 1))
      ++lines_written_;
  }
  waiting_.pop_front();
}

Origin Envelope::origin_of(std::uint64_t line) {
  while (places_.size() > 1 && places_[1].first_line <= line) places_.pop_front();
  return places_.empty() ? Origin{.line = 1} : places_.front().origin;
}

bool Envelope::changes_stream(std::uint64_t line) const {
  const auto place = std::ranges::lower_bound(places_, line, {}, &Place::first_line);
  return place != places_.end() && place->first_line == line && place->changes_stream;
}

std::uint64_t Envelope::file_lines_read() const {
  return outer_ ? outer_->file_lines_read() : lines_.number();
}

}  // namespace sparqlens::logs
