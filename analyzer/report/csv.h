#pragma once

#include <string>
#include <string_view>

#include "analyzer/report/digest.h"
#include "analyzer/report/json.h"

// As in JSON, a row is a head followed by a body that depends on the query alone.
namespace sparqlens::report {

/// With its line end, which the rows lack.
std::string csv_header(bool with_query);
void append_csv_head(std::string& out, const Source& source);
void append_csv_body(std::string& out, const Digest& digest);

/// A comma and a cell that no spreadsheet takes for a formula.
void append_csv_cell(std::string& out, std::string_view text);

}  // namespace sparqlens::report
