#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// Which column of a table, or field of a JSON object, holds the query.
namespace sparqlens::logs {

struct TableColumn {
  std::string name;
  /// The sampled records in which it looks like a query, each with the query's hash.
  std::map<std::size_t, std::size_t> queries;
  /// In how many it is a request, with a query or without, and in how many something else.
  std::size_t requests = 0, others = 0;

  void add(std::size_t record, std::string_view text, const std::optional<std::string>& query);
  /// Elsewhere, a value that gives no query is a bad query, and must not drop out of the report.
  bool holds_requests() const { return requests > others; }
};

/// The fields in which loggers and shippers put a line of a log.
inline constexpr std::string_view message_names[] = {"log", "line",     "message",     "MESSAGE",
                                                     "msg", "@message", "textPayload", "_raw"};

/// Empty, or the `-` that servers write for that.
bool is_left_out(std::string_view value);

bool is_message_name(std::string_view name);
/// "query", "Query text", "#anonymizedQuery" and the like.
bool is_query_name(std::string_view name);
bool is_referer_name(std::string_view name);
/// But for case, spaces and punctuation.
bool same_name(std::string_view a, std::string_view b);

/// The best by content and then by name, and after it those that have queries where it has none, as
/// a POST's body has beside the URL. Throws ReadError if two are as good and hold queries side by
/// side.
std::vector<std::size_t> choose_columns(std::span<const TableColumn> columns);

/// "'a', 'b', 'c'", for a message.
std::string list_names(std::span<const TableColumn> columns);

}  // namespace sparqlens::logs
