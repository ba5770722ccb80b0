#pragma once

#include <optional>
#include <string>
#include <string_view>

// Queries as HTTP carries them.
namespace sparqlens::logs {

/// The `query` or `update` parameter of the request that a line records, decoded. One in the
/// Referer belongs to another request, and is passed over.
std::optional<std::string> query_in_request(std::string_view line);

/// Whether the field is, as a whole, a URL, a request line or a list of parameters.
bool is_request(std::string_view field);

/// A field as it is, unless it is URL-encoded or a request.
std::optional<std::string> query_in_field(std::string_view field);

/// As `query_in_field`, for a cell or a line, where a query may also be followed by further
/// parameters or have its line ends escaped.
std::optional<std::string> query_in_cell(std::string_view cell);

}  // namespace sparqlens::logs
