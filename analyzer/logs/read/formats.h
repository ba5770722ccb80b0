#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analyzer/logs/read/reader.h"

namespace sparqlens::logs {

struct ReadOptions {
  /// One of `format_names()`.
  std::string format = "auto";
  /// The name or number of a table's column, a JSON field's dotted path, or an RDF predicate.
  std::string column;
};

/// The start of a text, in whole lines.
struct TextSample {
  std::string_view text;
  bool is_all = false;
};

struct Format {
  std::string_view name;
  Reader reader;
};

/// "auto" comes first.
std::vector<std::string> format_names();

/// The format that the options name, or else the one that the sample shows. Throws ReadError if
/// the sample leaves a doubt.
Format choose_format(TextSample sample, const ReadOptions& options);

}  // namespace sparqlens::logs
