#pragma once

#include <string>

#include "analyzer/eval/evaluator.h"

namespace sparqlens::test {

/// With the prefixes `:` and `xsd:` declared.
QueryPtr parse_query(const std::string& text);
std::vector<Quad> parse_data(const Query& query, const std::string& trig);

/// Cells parted by spaces, with `-` for unbound and `ANY` for arbitrary.
std::string row_text(const Query& query, eval::Row row);

/// The rows parted by " | ", sorted unless the query sorts them; or "lucky".
std::string run_query(const std::string& text, const std::string& trig = "",
                      const eval::Options& options = {}, std::uint64_t steps = 1'000'000);

}  // namespace sparqlens::test
