#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "analyzer/logs/read/line_reader.h"

namespace sparqlens::logs {

struct TableCell {
  std::string text;
  bool quoted = false;

  bool is_filled() const;
};

struct TableRow {
  std::uint64_t line = 0;
  std::vector<TableCell> cells;
  /// A quote does not close where it should, so the row was taken as one line without quoting.
  bool has_stray_quote = false;
};

/// The next row that is not empty. A quoted cell may span lines, and doubles its own quotes or
/// puts a backslash before them.
std::optional<TableRow> next_row(LineReader& lines, char delimiter);

}  // namespace sparqlens::logs
