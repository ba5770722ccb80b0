#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

// Which column of a table, or field of a JSON object, holds the query.
namespace sparqlens::logs {

struct Column {
  std::string name;
  /// In how many of the sampled records it looks like a query.
  std::size_t queries = 0;
  /// In how many it is a request, with a query or without, and in how many it is not.
  std::size_t requests = 0, others = 0;

  /// Elsewhere, a value that gives no query is a bad query, and must not drop out of the report.
  bool holds_requests() const { return requests > others; }
};

/// "query", "Query text", "#anonymizedQuery" and the like.
bool is_query_name(std::string_view name);
bool is_referer_name(std::string_view name);
/// But for case, spaces and punctuation.
bool same_name(std::string_view a, std::string_view b);

/// By content, and then by name. Throws ReadError if that leaves several.
std::optional<std::size_t> choose_column(std::span<const Column> columns);

/// "'a', 'b', 'c'", for a message.
std::string list_names(std::span<const Column> columns);

}  // namespace sparqlens::logs
