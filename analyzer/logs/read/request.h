#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <string_view>

// Queries as HTTP carries them.
namespace sparqlens::logs {

/// The paths at which any `query=` is meant as SPARQL, and not for a search box: those that say so,
/// and those to which a sample of the log shows a query.
class Endpoints {
 public:
  Endpoints() = default;
  explicit Endpoints(std::string_view sample);
  static Endpoints all();

  bool has(std::string_view path) const;

 private:
  std::set<std::string, std::less<>> paths_;
  bool has_all_ = false;
};

/// The `query` or `update` parameter of the request that a line records, decoded, or else its body.
/// One in the Referer belongs to another request, and is passed over.
std::optional<std::string> query_in_request(std::string_view line, const Endpoints& endpoints = {});

/// Whether it has a request line, and is not a query that mentions one.
bool is_access_line(std::string_view line);
bool is_post_to(const Endpoints& endpoints, std::string_view line);
/// The line, or the server's buffer, ends within the request's URL.
bool is_request_cut_off(std::string_view line);

/// Whether the field is, as a whole, a URL, a request line or a list of parameters.
bool is_request(std::string_view field);

/// A field as it is, unless it is URL-encoded or a request.
std::optional<std::string> query_in_field(std::string_view field);

/// As `query_in_field`, for a cell or a line, where a query may also be followed by further
/// parameters or have its line ends escaped.
std::optional<std::string> query_in_cell(std::string_view cell);

}  // namespace sparqlens::logs
