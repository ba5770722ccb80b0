#pragma once

#include <span>
#include <string>

#include "analyzer/cli/query_file.h"
#include "analyzer/report/witness_files.h"

namespace sparqlens::cli {

/// Writes the files to the folder of --save-witnesses, and gives the `eval` commands that run each
/// query on them. Throws Failure.
std::string save_witnesses(const Arguments& arguments, std::span<const report::WitnessFile> files,
                           std::span<const QueryFile> queries);

}  // namespace sparqlens::cli
