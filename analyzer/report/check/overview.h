#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/engine/examination.h"
#include "analyzer/report/terminal.h"

namespace sparqlens::report {

/// A query's name and its verdicts with their reasons, or why it has none.
std::string verdicts_in_full(std::string_view id, const engine::Examination& examination,
                             Style style);

/// The verdicts of a run: in full for one query, a table for a few, and counts for more.
class Overview {
 public:
  explicit Overview(Style style) : style_(style) {}

  void add(std::string_view id, const engine::Examination& examination);
  /// With an empty line at its end, unless there is nothing to show.
  std::string text() const;

 private:
  struct Cell {
    std::string_view text;
    Tone tone = Tone::plain;
  };
  struct Row {
    std::string id;
    /// The answers, or one cell that says why there are none.
    std::vector<Cell> cells;
  };
  struct Question {
    std::string text;
    std::map<std::string_view, std::size_t> answers;
  };

  std::string table() const;
  std::string counts() const;

  Style style_;
  std::size_t queries_ = 0;
  std::string first_;
  std::vector<Row> rows_;
  std::vector<Question> questions_;
};

}  // namespace sparqlens::report
