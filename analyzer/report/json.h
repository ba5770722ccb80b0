#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "analyzer/engine/examination.h"
#include "analyzer/text/json_writer.h"
#include "analyzer/text/line_index.h"

// The JSON report of one query (docs/report.md) is its head followed by its body: one object,
// without a line end. The body depends on the query alone, so it can be cached.
namespace sparqlens::report {

inline constexpr int schema_version = 1;

/// Where a query was found.
struct Provenance {
  std::string_view id;
  std::string_view path;
  std::uint64_t line = 1;
  /// The text was not UTF-8, and was read as Latin-1.
  bool latin1 = false;
  /// The records of a log that hold no query and are counted with this one.
  std::uint64_t skipped = 0;
};

struct JsonOptions {
  bool witnesses = false;
  bool query_text = false;
};

void append_json_head(std::string& out, const Provenance& source);
/// `host` is the file to which the spans refer, where that is not the text.
void append_json_body(std::string& out, std::string_view text,
                      const engine::Examination& examination, const JsonOptions& options,
                      const LineIndex* host = nullptr);

}  // namespace sparqlens::report
