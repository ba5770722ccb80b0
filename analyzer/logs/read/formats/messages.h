#pragma once

#include <optional>
#include <string_view>

#include "analyzer/logs/read/reader.h"

// What the readers of messages share.
namespace sparqlens::logs {

/// The next line, unless it belongs to something else or has `other_start`; that one is left
/// unread.
std::optional<std::string_view> further_line(LineReader& lines, std::string_view other_start = {});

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
