#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "analyzer/project/examine.h"
#include "analyzer/text/line_index.h"

// The JSON report of one query (docs/report.md) is its head followed by its body: one object,
// without a line end. The body depends on the query alone, so it can be cached.
namespace sparqlens::report {

inline constexpr int schema_version = 1;

/// `--format json` puts the reports, parted by commas, between these two.
inline constexpr std::string_view json_document_start = "{\"schema\":1,\"queries\":[";
inline constexpr std::string_view json_document_end = "]}\n";

/// Where a query was found.
struct Source {
  std::string_view id;
  std::string_view path;
  std::uint64_t line = 1;
  /// The text was not UTF-8, and was read as Latin-1.
  bool latin1 = false;
  /// The records of a log that hold no query and are counted with this one.
  std::uint64_t skipped = 0;
};

/// A file in which the query is embedded. Ranges then refer to that file.
struct Host {
  const LineIndex* lines = nullptr;
  /// From bytes of the query to bytes of the file.
  std::function<Span(Span)> map;
};

struct JsonOptions {
  bool witnesses = false;
  bool query_text = false;
};

void append_json_head(std::string& out, const Source& source);
void append_json_body(std::string& out, std::string_view text,
                      const project::Examination& examination, const JsonOptions& options,
                      const Host* host = nullptr);

}  // namespace sparqlens::report
