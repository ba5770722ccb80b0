#pragma once

#include <optional>

#include "analyzer/eval/budget.h"
#include "analyzer/eval/table.h"

namespace sparqlens::analysis {

enum class Likeness : std::uint8_t { equal, contained };

/// A row of `rows` that is like none of `others`, whatever their arbitrary cells turn out to be.
std::optional<std::size_t> find_missing_row(const eval::Table& rows, const eval::Table& others,
                                            Likeness likeness, eval::Budget& budget);

}  // namespace sparqlens::analysis
