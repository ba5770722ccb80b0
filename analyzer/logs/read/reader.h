#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "analyzer/logs/read/line_reader.h"

// One reader for each layout of log. `sample` is the start of the text, in whole lines; `column`
// is the user's choice of where the query stands, or empty.
namespace sparqlens::logs {

/// A line, a row, an object or a message of a log.
struct Record {
  std::uint64_t line = 0;
  /// Its own, if it has one.
  std::string id;
  std::optional<std::string> query;
  /// What is wrong with the record itself, for a warning.
  std::string problem;
  bool latin1 = false;
  /// It is longer than `record_limit`; its query is then empty.
  bool oversized = false;
  /// The server has logged only the start of the query.
  bool is_cut_off = false;
  /// It is a POST request to an endpoint, whose body the server has not logged.
  bool lacks_body = false;
};

/// Gives the next record, and nothing at the end. Throws ReadError.
using Reader = std::function<std::optional<Record>(LineReader&)>;

/// Each line is a query.
Reader query_lines_reader();
/// The whole text is one query.
Reader single_query_reader();
/// Each line records a request.
Reader access_log_reader(std::string_view sample);

/// Messages that begin with a time, and may go on for several lines.
Reader fuseki_reader();
Reader qlever_reader();
Reader message_reader(std::string_view sample);
/// The first query that a whole message quotes.
std::optional<std::string> query_in_message(std::string_view text);
/// In a pattern, 0 stands for any digit.
bool starts_with_pattern(std::string_view text, std::string_view pattern);
/// A time near the start, before anything that would make it part of a query; or a log level.
bool starts_message(std::string_view line);
bool is_fuseki_message(std::string_view line);
bool is_qlever_message(std::string_view line);

Reader json_lines_reader(std::string_view sample, const std::string& column);
/// An array, or any values one after another, however they are laid out.
Reader json_reader(std::string_view sample, const std::string& column);

/// Empty if the sample is no table of queries with one of these delimiters. With `insist`, a
/// ReadError says why instead.
Reader table_reader(std::string_view sample, std::string_view delimiters, const std::string& column,
                    bool insist);

/// Turtle, TriG, N-Triples or N-Quads.
Reader rdf_reader(const std::string& predicate);

}  // namespace sparqlens::logs
