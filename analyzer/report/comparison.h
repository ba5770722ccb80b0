#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/project/pair.h"
#include "analyzer/report/terminal.h"
#include "analyzer/report/witness_files.h"

// The reports of `compare` (docs/compare.md).
namespace sparqlens::report {

/// One object, without a line end.
std::string comparison_json(std::string_view id, const project::PairExamination& found,
                            bool witnesses);

/// These two need the status `ok`. `names` are what the reader calls the queries.
std::string comparison_text(const project::PairExamination& found,
                            const std::array<std::string, 2>& names, Style style);
std::vector<WitnessFile> difference_files(const project::PairExamination& found);

}  // namespace sparqlens::report
