#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analyzer/logs/read/envelopes/envelope.h"
#include "analyzer/logs/read/reader.h"

namespace sparqlens::logs {

struct ReadOptions {
  /// One of `format_names()`.
  std::string format = "auto";
  /// The name or number of a table's column, a JSON field's dotted path, or an RDF predicate.
  std::string column;
  /// The input is a piece of a log, and may well hold no query.
  bool is_piece = false;
};

/// The start of a text, in whole lines.
struct TextSample {
  std::string_view text;
  bool is_all = false;
  bool is_unwrapped = false;
};

struct LogFormat {
  std::string_view name;
  Reader reader;
};

/// "auto" comes first.
std::vector<std::string> format_names();

/// The outermost; empty if there is none, or if the options ask for the text as it is.
Opener choose_envelope(std::string_view sample, const ReadOptions& options);

/// The format that the options name, or else the one that the sample shows. Throws ReadError if
/// the sample leaves a doubt.
LogFormat choose_format(TextSample sample, const ReadOptions& options);

}  // namespace sparqlens::logs
