// Grafana, Kibana and Splunk export a log as CSV, with its lines in one column.
#include <algorithm>
#include <utility>

#include "analyzer/logs/read/envelopes/envelope.h"
#include "analyzer/logs/read/formats/columns.h"
#include "analyzer/logs/read/query_shape.h"
#include "analyzer/logs/read/request.h"
#include "analyzer/logs/read/rows.h"
#include "analyzer/text/characters.h"

namespace sparqlens::logs {
namespace {

constexpr std::size_t sampled_rows = 1000;

/// Past the last column if there is none.
template <class Test>
std::size_t find_column(const TableRow& header, Test is_named) {
  const auto found = std::ranges::find_if(
      header.cells, [&](const TableCell& cell) { return is_named(lowered(trimmed(cell.text))); });
  return static_cast<std::size_t>(found - header.cells.begin());
}

/// Rows that have a column for the query are for the reader of tables.
bool wraps_lines(LineReader& sample, std::size_t column) {
  bool wraps = false;
  for (std::size_t count = 0; count < sampled_rows; ++count) {
    const std::optional<TableRow> row = next_row(sample, ',');
    if (!row) break;
    for (std::size_t at = 0; at < row->cells.size(); ++at) {
      const std::string& text = row->cells[at].text;
      if (at != column && starts_like_query(query_in_cell(text).value_or(""))) return false;
      wraps = wraps || (at == column && is_log_line(text));
    }
  }
  return wraps;
}

}  // namespace

Opener table_opener(std::string_view sample) {
  LineReader lines(memory_bytes(sample));
  const std::optional<TableRow> header = next_row(lines, ',');
  if (!header) return {};
  const std::size_t column = find_column(*header, is_message_name);
  if (column == header->cells.size() || !wraps_lines(lines, column)) return {};
  const std::size_t time =
      find_column(*header, [](std::string_view name) { return contains(name, "time"); });
  return [column, time, first = header->line](LineReader& outer, std::vector<Entry>& entries) {
    std::optional<TableRow> row = next_row(outer, ',');
    if (!row) return false;
    if (row->line == first) return true;
    row->cells.resize(std::max(column, time) + 1);
    entries.push_back(
        {std::move(row->cells[column].text), {.line = row->line}, row->cells[time].text});
    return true;
  };
}

}  // namespace sparqlens::logs
