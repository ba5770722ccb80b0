#include "analyzer/logs/read/query_shape.h"
#include "analyzer/logs/read/reader.h"
#include "analyzer/logs/read/request.h"
#include "analyzer/text/characters.h"

namespace sparqlens::logs {
namespace {

template <class Read>
Reader each_line(Read read) {
  return [read](LineReader& lines) -> std::optional<Record> {
    const std::optional<std::string_view> line = lines.next_nonblank();
    if (!line) return std::nullopt;
    Record record{.line = lines.number()};
    read(*line, record);
    return record;
  };
}

std::optional<std::string> query_in_list(std::string_view line) {
  std::optional<std::string> query = query_in_cell(trimmed(line));
  if (!query || starts_like_query(*query)) return query;
  if (std::optional<std::string> requested = query_in_request(line)) return requested;
  return is_mere_comment(line) ? std::nullopt : query;
}

}  // namespace

Reader query_lines_reader() {
  return each_line(
      [](std::string_view line, Record& record) { record.query = query_in_list(line); });
}

Reader access_log_reader(std::string_view sample) {
  return each_line([endpoints = Endpoints(sample)](std::string_view line, Record& record) {
    record.query = query_in_request(line, endpoints);
    record.is_cut_off = record.query && is_request_cut_off(line);
    record.lacks_body = !record.query && is_post_to(endpoints, line);
  });
}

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
