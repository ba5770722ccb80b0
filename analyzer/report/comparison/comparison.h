#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/engine/pair.h"
#include "analyzer/report/terminal.h"
#include "analyzer/report/witness_files.h"

// The reports of `compare` (docs/compare.md).
namespace sparqlens::report {

/// One object, without a line end.
std::string comparison_json(std::string_view id, const engine::PairExamination& found,
                            bool witnesses);

/// These two need the status `ok`. `names` are what the reader calls the queries.
std::string comparison_text(const engine::PairExamination& found,
                            const std::array<std::string, 2>& names, Style style);
std::vector<WitnessFile> difference_files(const engine::PairExamination& found);

}  // namespace sparqlens::report
