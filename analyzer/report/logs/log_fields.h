#pragma once

#include <cstdint>
#include <string>

#include "analyzer/report/logs/digest.h"

namespace sparqlens::report {

/// The fields of a JSON report that only `log` has. They stand between the head and the body.
void append_json_log_fields(std::string& out, const Digest& digest);

/// What stands for a piece of a log that has records, but no query whose report could count them.
std::string json_skipped_line(std::uint64_t records);

}  // namespace sparqlens::report
