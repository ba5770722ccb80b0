#include "analyzer/logs/read/line_reader.h"

#include <algorithm>
#include <utility>

#include "analyzer/text/characters.h"

namespace sparqlens::logs {

LineReader::LineReader(ByteSource source, std::size_t limit)
    : source_(std::move(source)), limit_(limit) {}

std::optional<std::string_view> LineReader::next() {
  if (std::exchange(after_cr_, false) && (start_ < buffer_.size() || fill())) {
    if (buffer_[start_] == '\n') ++start_;
  }
  std::size_t searched = 0;
  while (true) {
    const std::size_t end = find_line_end(start_ + searched);
    if (end != npos) return take_line(end);
    if (buffer_.size() - start_ > limit_) {
      buffer_.resize(start_ + limit_);
      overflow_ = true;
    }
    // The last byte is searched again, since it may be a CR that waits for what follows.
    searched = std::max<std::size_t>(buffer_.size() - start_, 1) - 1;
    if (fill()) continue;
    if (start_ == buffer_.size()) return std::nullopt;
    return take_line(buffer_.size());
  }
}

std::optional<std::string_view> LineReader::next_nonblank() {
  std::optional<std::string_view> line = next();
  while (line && trimmed(*line).empty()) line = next();
  return line;
}

void LineReader::put_back(std::string_view lines) {
  number_ -= static_cast<std::uint64_t>(std::ranges::count(lines, '\n')) + 1;
  const std::string again = std::string(lines) + (std::exchange(after_cr_, false) ? '\r' : '\n');
  const std::size_t room = std::min(start_, again.size());
  start_ -= room;
  buffer_.replace(start_, room, again);
}

bool LineReader::extend(std::string& record, std::string_view line) {
  if (record.size() + line.size() >= limit_) {
    overflow_ = true;
    return false;
  }
  (record += '\n') += line;
  return true;
}

bool LineReader::take_overflow() { return std::exchange(overflow_, false); }

std::size_t LineReader::find_line_end(std::size_t from) {
  const std::string_view text = buffer_;
  if (!cr_ends_lines_) {
    const std::size_t first = sparqlens::find_line_end(text, from);
    if (first == npos || (text[first] == '\r' && first + 1 == text.size())) return npos;
    cr_ends_lines_ = text[first] == '\r' && text[first + 1] != '\n';
  }
  return *cr_ends_lines_ ? sparqlens::find_line_end(text, from) : text.find('\n', from);
}

bool LineReader::fill() {
  if (ended_) return false;
  const std::string_view bytes = source_();
  ended_ = bytes.empty();
  buffer_.erase(0, std::exchange(start_, 0));
  buffer_ += bytes;
  return !ended_;
}

std::string_view LineReader::take_line(std::size_t end) {
  std::string_view line = std::string_view(buffer_).substr(start_, end - start_);
  after_cr_ = end < buffer_.size() && buffer_[end] == '\r';
  start_ = std::min(end + 1, buffer_.size());
  ++number_;
  overflow_ = overflow_ || line.size() > limit_;
  if (line.ends_with('\r')) line.remove_suffix(1);
  // Files joined by `cat` keep their byte-order marks.
  if (line.starts_with("\uFEFF")) line.remove_prefix(3);
  return line;
}

std::vector<std::string> nonblank_lines(std::string_view text, std::size_t most) {
  std::vector<std::string> found;
  LineReader lines(memory_bytes(text));
  while (found.size() < most) {
    const std::optional<std::string_view> line = lines.next_nonblank();
    if (!line) break;
    found.emplace_back(trimmed(*line));
  }
  return found;
}

}  // namespace sparqlens::logs
