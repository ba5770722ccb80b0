#pragma once

#include <cstdint>
#include <deque>
#include <exception>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/logs/read/line_reader.h"

// What Docker, syslog or Loki put around the lines that a server has written.
namespace sparqlens::logs {

/// What the envelope says of a line.
struct Origin {
  /// In the file.
  std::uint64_t line = 0;
  std::string id;
  /// Tells apart the programs that write to one log.
  std::size_t stream = 0;
  bool latin1 = false, oversized = false, is_damaged = false;
};

/// One line, or several, out of their envelope.
struct Entry {
  std::string text;
  Origin origin;
  /// If known, in a spelling that sorts.
  std::string time;
  /// The line goes on in the next entry of its stream.
  bool is_partial = false;
};

/// Appends the entries of the next line or value; false at the end.
using Opener = std::function<bool(LineReader&, std::vector<Entry>&)>;

/// Each is empty if the sample has no such envelope.
Opener prefix_opener(std::string_view sample);
Opener table_opener(std::string_view sample);
Opener json_opener(std::string_view sample, bool is_one_a_line);

/// Whether a server, and not a table or a list of queries, has written the line.
bool is_log_line(std::string_view line);

/// Gives the text inside an envelope as the server wrote it: split lines are joined, a message that
/// another stream interrupts is kept together, and messages that were exported newest first are
/// turned round.
class Envelope {
 public:
  /// `outer` is the envelope that gives `bytes`, if any does.
  Envelope(ByteSource bytes, Opener opener, std::shared_ptr<Envelope> outer, std::size_t limit);

  /// As a ByteSource.
  std::string_view next_bytes();

  /// Of a line of that text. Earlier lines are forgotten.
  Origin origin_of(std::uint64_t line);
  /// Whether another stream has written the line before it.
  bool changes_stream(std::uint64_t line) const;
  std::uint64_t file_lines_read() const;

 private:
  struct Message {
    std::vector<Entry> entries;
    /// It began as a message that may go on for several lines does.
    bool is_open = false;
  };

  struct Place {
    std::uint64_t first_line;
    Origin origin;
    bool changes_stream;
  };

  void read_entries(std::vector<Entry>& entries, std::size_t bytes);
  void read_batch();
  void join(Entry entry);
  void group(Entry entry);
  void write_first_message();

  LineReader lines_;
  Opener opener_;
  std::shared_ptr<Envelope> outer_;
  std::size_t limit_;
  std::optional<bool> is_newest_first_;
  bool has_ended_ = false;
  std::exception_ptr error_;
  std::map<std::size_t, Entry> partial_;
  std::deque<Message> waiting_;
  std::size_t waiting_bytes_ = 0;
  std::string text_;
  std::uint64_t lines_written_ = 0;
  std::deque<Place> places_;
};

}  // namespace sparqlens::logs
