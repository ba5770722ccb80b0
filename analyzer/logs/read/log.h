#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "analyzer/logs/read/formats/formats.h"

namespace sparqlens::logs {

/// The records of one log, in whatever compression, encoding, envelope and format it comes.
class Log {
 public:
  /// Throws ReadError.
  Log(ByteSource bytes, const ReadOptions& options, std::size_t limit = record_limit);

  /// Throws ReadError once every whole record before the damage has been given.
  std::optional<Record> next();

  std::string_view format() const { return format_.name; }
  std::uint64_t lines_read() const {
    return envelope_ ? envelope_->file_lines_read() : lines_.number();
  }
  /// If so, records may come in another order than that of their lines.
  bool has_envelope() const { return envelope_ != nullptr; }

 private:
  /// Leaves `bytes` as the plain text.
  LogFormat unwrap(ByteSource& bytes, const ReadOptions& options, std::size_t limit);

  /// The innermost.
  std::shared_ptr<Envelope> envelope_;
  LogFormat format_;
  LineReader lines_;
};

}  // namespace sparqlens::logs
