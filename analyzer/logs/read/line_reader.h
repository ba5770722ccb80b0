#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/platform/byte_source.h"

namespace sparqlens::logs {

using platform::block_bytes, platform::ByteSource, platform::ReadError;
using platform::decoded, platform::decompressed, platform::peek;
using platform::display_name, platform::file_bytes, platform::memory_bytes;

/// No line or record is kept beyond this size.
inline constexpr std::size_t record_limit = std::size_t{64} << 20U;

/// Lines end in LF or CRLF; in a text whose first line ends in CR alone, in that too.
class LineReader {
 public:
  explicit LineReader(ByteSource source, std::size_t limit = record_limit);

  /// Without its line end, and valid until the next call. A line that an error cuts short is not
  /// given: the ReadError comes in its place.
  std::optional<std::string_view> next();
  std::optional<std::string_view> next_nonblank();
  /// Of the line last given, from 1.
  std::uint64_t number() const { return number_; }

  /// Whether the line last given is known to continue no line before it.
  bool is_at_break() const { return is_break_ && is_break_(number_); }
  void know_breaks(std::function<bool(std::uint64_t line)> is_break) {
    is_break_ = std::move(is_break);
  }

  /// Has `lines`, which were the last given and are joined by LF, come again.
  void put_back(std::string_view lines);

  /// Adds a further line to a record, unless that makes it longer than the limit.
  bool extend(std::string& record, std::string_view line);
  /// Whether a line or a record has been cut at the limit since the last call.
  bool take_overflow();

 private:
  std::size_t find_line_end(std::size_t from);
  bool fill();
  std::string_view take_line(std::size_t end);

  ByteSource source_;
  std::function<bool(std::uint64_t)> is_break_;
  std::size_t limit_;
  std::string buffer_;
  std::size_t start_ = 0;
  std::uint64_t number_ = 0;
  std::optional<bool> cr_ends_lines_;
  bool after_cr_ = false;
  bool ended_ = false;
  bool overflow_ = false;
};

/// The first few, without the space at their ends.
std::vector<std::string> nonblank_lines(std::string_view text, std::size_t most);

/// A place in the present line, for readers whose records ignore line ends.
class LineCursor {
 protected:
  /// Moves to the start of the next line; false at the end.
  bool advance(LineReader& lines) {
    const std::optional<std::string_view> line = lines.next();
    line_ = line.value_or("");
    at_ = 0;
    return line.has_value();
  }

  std::string line_;
  std::size_t at_ = 0;
};

}  // namespace sparqlens::logs
