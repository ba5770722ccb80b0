#include "analyzer/logs/read/rows.h"

#include <algorithm>

#include "analyzer/text/escapes.h"

namespace sparqlens::logs {
namespace {

/// The last takes in the rest, so that a row of delimiters cannot fill the memory.
constexpr std::size_t most_cells = 1000;

enum class Quoting : std::uint8_t { doubled, backslash, none };

class RowParser {
 public:
  RowParser(std::string_view first_line, LineReader& lines, char delimiter, Quoting quoting)
      : text_(first_line),
        first_length_(first_line.size()),
        lines_(lines),
        delimiter_(delimiter),
        quoting_(quoting) {}

  /// If the quoting does not fit, gives nothing and leaves the further lines unread.
  std::optional<std::vector<TableCell>> parse() {
    std::vector<TableCell> cells;
    for (; at_ <= text_.size(); ++at_) {
      if (cells.size() == most_cells) {
        cells.back().text += text_.substr(at_ - 1);
        break;
      }
      std::optional<TableCell> cell = starts_quote() ? quoted_cell() : plain_cell();
      if (!cell) {
        if (text_.size() > first_length_) lines_.put_back(text_.substr(first_length_ + 1));
        return std::nullopt;
      }
      cells.push_back(*std::move(cell));
    }
    return cells;
  }

 private:
  std::size_t after_padding() const {
    return std::min(text_.find_first_not_of(' ', at_), text_.size());
  }

  bool starts_quote() const { return quoting_ != Quoting::none && text_[after_padding()] == '"'; }

  TableCell plain_cell() {
    const std::size_t start = at_;
    at_ = std::min(text_.find(delimiter_, start), text_.size());
    return {text_.substr(start, at_ - start)};
  }

  std::optional<TableCell> quoted_cell() {
    TableCell cell{.quoted = true};
    at_ = after_padding() + 1;
    while (true) {
      const std::size_t quote =
          quoting_ == Quoting::backslash ? find_unescaped(text_, "\"", at_) : text_.find('"', at_);
      cell.text.append(text_, at_, quote - at_);
      if (quote == npos) {
        if (!read_on()) return std::nullopt;
      } else if (quoting_ == Quoting::doubled && text_[quote + 1] == '"') {
        cell.text += '"';
        at_ = quote + 2;
      } else {
        at_ = quote + 1;
        break;
      }
    }
    at_ = after_padding();
    if (at_ < text_.size() && text_[at_] != delimiter_) return std::nullopt;
    if (quoting_ == Quoting::backslash) cell.text = unescaped(cell.text);
    return cell;
  }

  bool read_on() {
    at_ = text_.size();
    const std::optional<std::string_view> line = lines_.next();
    if (!line) return false;
    if (lines_.extend(text_, *line)) return true;
    lines_.put_back(*line);
    return false;
  }

  std::string text_;
  std::size_t first_length_;
  std::size_t at_ = 0;
  LineReader& lines_;
  char delimiter_;
  Quoting quoting_;
};

TableRow parse_row(const std::string& first_line, LineReader& lines, char delimiter) {
  TableRow row{.line = lines.number()};
  for (const Quoting quoting : {Quoting::doubled, Quoting::backslash, Quoting::none}) {
    if (auto cells = RowParser(first_line, lines, delimiter, quoting).parse()) {
      row.cells = *std::move(cells);
      row.has_stray_quote = quoting == Quoting::none;
      break;
    }
  }
  return row;
}

}  // namespace

bool TableCell::is_filled() const { return !trimmed(text).empty(); }

std::optional<TableRow> next_row(LineReader& lines, char delimiter) {
  while (const std::optional<std::string_view> line = lines.next_nonblank()) {
    TableRow row = parse_row(std::string(*line), lines, delimiter);
    if (std::ranges::any_of(row.cells, &TableCell::is_filled)) return row;
  }
  return std::nullopt;
}

}  // namespace sparqlens::logs
