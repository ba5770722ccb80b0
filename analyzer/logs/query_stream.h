#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include "analyzer/logs/read/log.h"

namespace sparqlens::logs {

using Warn = std::function<void(const std::string& message)>;

/// Passes on the first few faults of one file, so that a damaged one does not flood the terminal.
class FileWarnings {
 public:
  FileWarnings(std::string path, Warn warn) : path_(std::move(path)), warn_(std::move(warn)) {}

  void at_line(std::uint64_t line, std::string_view problem);
  void about_file(std::string_view problem) const;
  void unreadable(const ReadError& error, std::uint64_t lines_read) const;

 private:
  std::string path_;
  Warn warn_;
  std::uint64_t count_ = 0;
};

/// A record that holds a query, with an id.
struct LoggedQuery {
  Record record;
  /// Into the list of paths.
  std::size_t file = 0;
  /// The records without a query since the query before; for the last query, also those after it.
  std::uint64_t skipped = 0;
};

/// The queries of several logs, in order. A log that cannot be read is warned of, and the next one
/// is read.
class QueryStream {
 public:
  QueryStream(std::span<const std::string> paths, ReadOptions options, Warn warn);

  std::optional<LoggedQuery> next();

  /// As stored, before unpacking.
  std::uint64_t bytes_read() const { return bytes_read_; }
  /// At the end, these are the records of logs that held no query at all.
  std::uint64_t unreported_skipped() const { return skipped_; }
  bool has_failed() const { return has_failed_; }

 private:
  struct OpenFile {
    FileWarnings warnings;
    std::optional<Log> log;
    bool has_records = false, has_queries = false, has_latin1 = false;
    std::uint64_t last_line = 0, place_in_line = 0;
    std::uint64_t posts_without_body = 0;
  };

  std::optional<LoggedQuery> read_query();
  std::optional<Record> read_record();
  void note_query(Record& record);

  std::span<const std::string> paths_;
  ReadOptions options_;
  Warn warn_;
  std::size_t file_index_ = 0;
  std::optional<OpenFile> file_;
  std::optional<LoggedQuery> ahead_;
  std::uint64_t bytes_read_ = 0;
  std::uint64_t skipped_ = 0;
  bool has_failed_ = false;
};

}  // namespace sparqlens::logs
