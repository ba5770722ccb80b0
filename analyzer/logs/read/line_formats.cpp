#include "analyzer/logs/read/query_shape.h"
#include "analyzer/logs/read/reader.h"
#include "analyzer/logs/read/request.h"
#include "analyzer/text/characters.h"

namespace sparqlens::logs {
namespace {

Reader each_line(std::optional<std::string> (*query_in)(std::string_view)) {
  return [query_in](LineReader& lines) -> std::optional<Record> {
    const std::optional<std::string_view> line = lines.next_nonblank();
    if (!line) return std::nullopt;
    return Record{.line = lines.number(), .query = query_in(*line)};
  };
}

std::optional<std::string> query_in_list(std::string_view line) {
  std::optional<std::string> query = query_in_cell(trimmed(line));
  if (!query || starts_like_query(*query)) return query;
  if (std::optional<std::string> requested = query_in_request(line)) return requested;
  return is_mere_comment(line) ? std::nullopt : query;
}

}  // namespace

Reader query_lines_reader() { return each_line(query_in_list); }

Reader access_log_reader() { return each_line(query_in_request); }

Reader single_query_reader() {
  return [](LineReader& lines) -> std::optional<Record> {
    std::optional<std::string_view> line = lines.next_nonblank();
    if (!line) return std::nullopt;
    Record record{.line = lines.number(), .query = std::string(*line)};
    while ((line = lines.next())) lines.extend(*record.query, *line);
    return record;
  };
}

}  // namespace sparqlens::logs
