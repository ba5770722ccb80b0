#pragma once

#include <string>
#include <string_view>

#include "analyzer/report/json.h"
#include "analyzer/report/logs/digest.h"

// As in JSON, a row is a head followed by a body that depends on the query alone.
namespace sparqlens::report {

/// The columns that may be left out.
struct CsvColumns {
  bool query = true, structure = false, completeness = false;
};

/// With its line end, which the rows lack.
std::string csv_header(CsvColumns columns);
void append_csv_head(std::string& out, const Provenance& source);
void append_csv_body(std::string& out, const Digest& digest, std::string_view query,
                     CsvColumns columns);

}  // namespace sparqlens::report
