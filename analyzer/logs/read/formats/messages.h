#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "analyzer/logs/read/reader.h"

// What the readers of messages share.
namespace sparqlens::logs {

/// The lines with which a message goes on.
class FurtherLines {
 public:
  /// Takes the message's first line in two parts: up to its query, and from there.
  FurtherLines(std::string_view lead, std::string_view start, LineReader& lines);

  /// The next line, unless it belongs to something else or has `other_start`; that one is left
  /// unread.
  std::optional<std::string_view> next(std::string_view other_start = {});

 private:
  bool starts_other(std::string_view line) const;
  void follow_strings(std::string_view line);

  LineReader& lines_;
  /// How the message's time is written; empty if it has none.
  std::string time_shape_;
  /// The quotes of a string that spans lines, while it is open.
  std::string_view open_quotes_;
};

/// `query_in` takes the first line of a message, and reads on if it has to.
template <class QueryIn>
Reader each_message(QueryIn query_in) {
  return [query_in](LineReader& lines) mutable -> std::optional<Record> {
    const std::optional<std::string_view> line = lines.next_nonblank();
    if (!line) return std::nullopt;
    Record record{.line = lines.number()};
    record.query = query_in(*line, lines);
    return record;
  };
}

}  // namespace sparqlens::logs
