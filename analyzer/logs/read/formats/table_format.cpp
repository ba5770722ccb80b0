#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <span>
#include <utility>

#include "analyzer/logs/read/formats/columns.h"
#include "analyzer/logs/read/query_shape.h"
#include "analyzer/logs/read/reader.h"
#include "analyzer/logs/read/request.h"
#include "analyzer/logs/read/rows.h"
#include "analyzer/text/characters.h"

namespace sparqlens::logs {
namespace {

constexpr std::size_t sampled_rows = 100;
constexpr std::size_t most_title_rows = 10;

/// The start of a text, read as a table with one delimiter.
struct Sample {
  char delimiter = ',';
  std::optional<TableRow> header;
  std::vector<TableRow> rows;
  std::vector<TableColumn> columns;
};

/// "3" stands for the third column.
std::optional<std::size_t> column_number(std::string_view column) {
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(column.begin(), column.end(), number);
  if (error != std::errc() || end != column.end() || number == 0) return std::nullopt;
  return number - 1;
}

std::optional<std::string> whole_query(const TableCell& cell) {
  std::optional<std::string> query = query_in_cell(cell.text);
  if (query && starts_like_query(*query) && skeleton_of(*query).is_complete) return query;
  return std::nullopt;
}

bool is_whole_query(const TableCell& cell) { return whole_query(cell).has_value(); }

/// It could be the rest of a query in which the delimiter occurs.
bool is_query_part(const TableCell& cell) {
  const std::string_view text = trimmed(cell.text);
  if (cell.quoted || text.empty()) return false;
  return text.find_first_of("{}") != npos || text.front() == '?' || starts_like_modifier(text);
}

bool is_heading(const TableCell& cell) {
  const std::string_view text = trimmed(cell.text);
  return text.size() <= 64 && text.find_first_of("{}<>=") == npos && !starts_like_query(text) &&
         (text.empty() || !is_digit(text.front()));
}

/// A request, or a cell that a record has in the same column, is no heading.
bool is_record(const TableRow& row, const TableRow* with_query) {
  for (std::size_t at = 0; at < row.cells.size(); ++at) {
    const TableCell& cell = row.cells[at];
    const bool recurs = with_query != nullptr && at < with_query->cells.size() &&
                        cell.is_filled() && cell.text == with_query->cells[at].text;
    if (recurs || is_request(cell.text)) return true;
  }
  return false;
}

std::optional<std::size_t> find_header(std::span<const TableRow> rows, const std::string& column) {
  const auto is_wanted = [&](const TableCell& cell) {
    return is_query_name(cell.text) || (!column.empty() && same_name(cell.text, column));
  };
  const auto has_query = [](const TableRow& row) {
    return std::ranges::any_of(row.cells, is_whole_query);
  };
  const auto first_query = std::ranges::find_if(rows, has_query);
  const std::size_t width = first_query == rows.end() ? 0 : first_query->cells.size();
  const auto above = std::min<std::size_t>(first_query - rows.begin(), most_title_rows);
  // A title may say "Queries" too, but fills fewer cells.
  std::optional<std::size_t> header;
  std::ptrdiff_t most_filled = 0;
  for (std::size_t at = 0; at < above; ++at) {
    if (is_record(rows[at], first_query == rows.end() ? nullptr : &*first_query)) continue;
    const std::vector<TableCell>& cells = rows[at].cells;
    const auto headings = static_cast<std::size_t>(std::ranges::count_if(cells, is_heading));
    const bool fits = std::ranges::any_of(cells, is_wanted)
                          ? headings * 2 > cells.size()
                          : headings == cells.size() && headings == width && width > 1;
    const std::ptrdiff_t filled = std::ranges::count_if(cells, &TableCell::is_filled);
    if (fits && filled > most_filled) {
      header = at;
      most_filled = filled;
    }
  }
  return header;
}

std::vector<TableColumn> columns_of(const Sample& sample) {
  std::vector<TableColumn> columns;
  if (sample.header) {
    for (const TableCell& cell : sample.header->cells)
      columns.push_back({std::string(trimmed(cell.text))});
  }
  for (const TableRow& row : sample.rows) {
    while (!sample.header && columns.size() < row.cells.size()) {
      columns.push_back({std::to_string(columns.size() + 1)});
    }
    for (std::size_t at = 0; at < std::min(columns.size(), row.cells.size()); ++at) {
      columns[at].add(row.line, row.cells[at].text, whole_query(row.cells[at]));
    }
  }
  return columns;
}

Sample sample_with(std::string_view text, char delimiter, const std::string& column) {
  Sample sample{delimiter};
  LineReader lines(memory_bytes(text));
  while (sample.rows.size() < sampled_rows) {
    std::optional<TableRow> row = next_row(lines, delimiter);
    if (!row) break;
    sample.rows.push_back(*std::move(row));
  }
  if (const std::optional<std::size_t> header = find_header(sample.rows, column)) {
    sample.header = sample.rows[*header];
    sample.rows.erase(sample.rows.begin(), sample.rows.begin() + std::ptrdiff_t(*header) + 1);
  }
  sample.columns = columns_of(sample);
  return sample;
}

/// Whether the delimiter or the quotes set a query apart from what else the row holds.
bool sets_query_apart(const TableRow& row, char delimiter) {
  const auto query = std::ranges::find_if(row.cells, is_whole_query);
  if (query == row.cells.end()) return false;
  if (query->quoted) return true;
  bool has_other = false;
  for (const TableCell& cell : row.cells) {
    if (&cell == &*query || !cell.is_filled()) continue;
    // A semicolon also joins updates.
    if (is_whole_query(cell) ? delimiter == ';' : is_query_part(cell)) return false;
    has_other = true;
  }
  // The reader of access logs knows a Referer by its place.
  if (delimiter == '\t')
    return has_other && !(is_request(query->text) && contains(query->text, '/'));
  // Nothing shows where a DESCRIBE without braces ends.
  return has_other && (contains(query->text, '}') || !has_space(query->text));
}

bool is_table(const Sample& sample) {
  const auto apart = static_cast<std::size_t>(std::ranges::count_if(
      sample.rows, [&](const TableRow& row) { return sets_query_apart(row, sample.delimiter); }));
  if (!sample.header) return apart * 2 > sample.rows.size();
  return std::ranges::any_of(sample.columns, [](const TableColumn& column) {
    return !column.queries.empty() || is_query_name(column.name);
  });
}

/// The better fit is the greater.
auto fit_of(const Sample& sample) {
  const auto regular = std::ranges::count_if(
      sample.rows, [&](const TableRow& row) { return row.cells.size() == sample.columns.size(); });
  const std::size_t width = sample.columns.size();
  return std::tuple(is_table(sample), sample.header ? width : 0, width > 1, regular);
}

/// The likeliest first.
std::vector<std::size_t> query_columns(const Sample& sample, const std::string& column) {
  const auto is_named = [&](const TableColumn& each) { return same_name(each.name, column); };
  std::vector<std::size_t> found;
  if (column.empty()) {
    found = choose_columns(sample.columns);
  } else if (const auto named = std::ranges::find_if(sample.columns, is_named);
             named != sample.columns.end()) {
    found.push_back(named - sample.columns.begin());
  } else if (const std::optional<std::size_t> number = column_number(column)) {
    found.push_back(*number);
  }
  if (!found.empty() && found.front() < sample.columns.size()) return found;
  const std::string names = list_names(sample.columns);
  if (!column.empty())
    throw ReadError(fmt::format("it has no column '{}', only {}", column, names));
  throw ReadError(fmt::format(
      "none of its columns ({}) seems to hold queries; choose one with --column", names));
}

class TableReader {
 public:
  TableReader(const Sample& sample, std::span<const std::size_t> query_columns)
      : delimiter_(sample.delimiter),
        header_(sample.header),
        query_column_(query_columns.front()),
        other_columns_(query_columns.begin() + 1, query_columns.end()) {
    const auto is_id = [](const TableColumn& column) { return same_name(column.name, "id"); };
    id_column_ = std::ranges::find_if(sample.columns, is_id) - sample.columns.begin();
    holds_requests_ = sample.columns[query_column_].holds_requests();
    has_id_ = id_column_ < sample.columns.size();
    width_ = header_ ? sample.columns.size() : usual_width(sample.rows);
    const auto first = std::ranges::find_if(sample.rows, [&](const TableRow& row) {
      return row.cells.size() >= width_ || std::ranges::any_of(row.cells, is_whole_query);
    });
    first_line_ = header_ ? header_->line : first == sample.rows.end() ? 0 : first->line;
  }

  std::optional<Record> operator()(LineReader& lines) const {
    std::optional<TableRow> row = next_row(lines, delimiter_);
    while (row && is_preamble(*row)) row = next_row(lines, delimiter_);
    if (!row) return std::nullopt;
    Record record{.line = row->line};
    if (query_column_ < row->cells.size() && !is_comment(*row)) {
      rejoin_query(row->cells);
      const TableCell& cell = row->cells[query_column_];
      record.query = query_in_cell(cell.quoted ? cell.text : trimmed(cell.text));
      if (!record.query && !holds_requests_ && is_request(cell.text)) record.query = cell.text;
      if (cell.text == "-") record.query.reset();
      for (const std::size_t other : other_columns_) {
        if (record.query || other >= row->cells.size()) continue;
        record.query = query_in_cell(row->cells[other].text);
        if (!resembles_query(record.query.value_or(""))) record.query.reset();
      }
      if (row->has_stray_quote && trimmed(cell.text).starts_with('"')) {
        record.problem = "the quote around this query is not closed; only this line is taken";
      }
    }
    if (has_id_ && id_column_ < row->cells.size()) record.id = trimmed(row->cells[id_column_].text);
    return record;
  }

 private:
  static std::size_t usual_width(std::span<const TableRow> rows) {
    std::vector<std::size_t> widths;
    for (const TableRow& row : rows) widths.push_back(row.cells.size());
    std::ranges::sort(widths);
    return widths.empty() ? 0 : widths[(widths.size() - 1) / 2];
  }

  /// A title, or the header, which files joined by `cat` repeat.
  bool is_preamble(const TableRow& row) const {
    return row.line < first_line_ ||
           (header_ &&
            std::ranges::equal(row.cells, header_->cells, {}, &TableCell::text, &TableCell::text));
  }

  bool is_comment(const TableRow& row) const {
    return row.cells.size() < width_ && is_mere_comment(row.cells.front().text);
  }

  /// A row with too many cells may have been written without quoting its query.
  void rejoin_query(std::vector<TableCell>& cells) const {
    if (cells.size() <= width_ || cells[query_column_].quoted) return;
    const auto first = cells.begin() + static_cast<std::ptrdiff_t>(query_column_);
    auto end = first +
               static_cast<std::ptrdiff_t>(
                   std::min(cells.size() - width_, cells.size() - query_column_ - 1)) +
               1;
    const bool is_last_column = query_column_ + 1 == width_;
    while (end - 1 > first && !end[-1].is_filled()) --end;
    if (!is_last_column && is_whole_query(*first) && std::none_of(first + 1, end, is_query_part)) {
      return;
    }
    for (auto part = first + 1; part != end; ++part) (first->text += delimiter_) += part->text;
    cells.erase(first + 1, end);
  }

  char delimiter_;
  std::optional<TableRow> header_;
  std::size_t query_column_;
  std::vector<std::size_t> other_columns_;
  std::size_t id_column_ = 0;
  std::size_t width_ = 0;
  std::uint64_t first_line_ = 0;
  bool has_id_ = false;
  bool holds_requests_ = false;
};

}  // namespace

Reader table_reader(std::string_view sample, std::string_view delimiters, const std::string& column,
                    bool insist) {
  std::vector<Sample> readings;
  for (const char delimiter : delimiters)
    readings.push_back(sample_with(sample, delimiter, column));
  const Sample& best = *std::ranges::max_element(readings, {}, fit_of);
  if (!insist && !is_table(best)) return {};
  return TableReader(best, query_columns(best, column));
}

}  // namespace sparqlens::logs
