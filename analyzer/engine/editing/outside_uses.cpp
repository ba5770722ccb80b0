#include "analyzer/engine/editing/outside_uses.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "analyzer/engine/editing/variables.h"
#include "analyzer/engine/subqueries.h"
#include "analyzer/platform/name_pattern.h"
#include "analyzer/text/characters.h"

namespace sparqlens::engine {
namespace {

/// Where the name stands as a word after one of these signs.
std::vector<std::uint32_t> places_after(std::string_view signs, std::string_view name,
                                        std::string_view text) {
  std::vector<std::uint32_t> places;
  for (std::size_t at = 0; (at = text.find(name, at + 1)) != npos;) {
    const std::size_t end = at + name.size();
    const bool ends = end == text.size() || !is_in_variable_name(text[end]);
    if (ends && contains(signs, text[at - 1])) places.push_back(static_cast<std::uint32_t>(at));
  }
  return places;
}

/// As most languages write one, outside the quotes on its line.
bool is_in_line_comment(const LineIndex& lines, std::uint32_t offset) {
  const std::string_view line =
      part_of(lines.text(), {lines.line_span(lines.line_of(offset)).begin, offset});
  char quote = 0;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (contains("\"'`", line[at]) && (quote == 0 || quote == line[at]))
      quote = quote == 0 ? line[at] : '\0';
    const bool is_set_off = at == 0 || is_space(line[at - 1]);
    if (quote == 0 && is_set_off && (line[at] == '#' || line.substr(at).starts_with("//")))
      return true;
  }
  return false;
}

/// Null outside the queries.
const DocumentQuery* query_at(const Document& document, std::uint32_t offset) {
  const std::vector<DocumentQuery>& queries = document.queries();
  const auto next = std::ranges::upper_bound(
      queries, offset, {}, [](const DocumentQuery& query) { return query.start.value_or(0); });
  return next != queries.begin() && next[-1].in_query(offset) ? &next[-1] : nullptr;
}

std::optional<std::string> use_by_convention(const Cursor& cursor, std::string_view name) {
  const std::vector<std::string>& prebound = cursor.query->prebound;
  const auto fits = [&](const std::string& pattern) {
    return platform::fits_pattern(std::string(name), pattern);
  };
  const bool has_dollar =
      !places_after("$", name, cursor.text).empty() && places_after("?", name, cursor.text).empty();
  const bool is_for_grlc = cursor.text.starts_with("#+") || contains(cursor.text, "\n#+");
  if (name == "this" || std::ranges::any_of(prebound, fits) ||
      (name.starts_with('_') && is_for_grlc) || (has_dollar && contains(cursor.text, '?'))) {
    return "is bound by its name before the query runs";
  }
  const bool is_for_shacl = std::ranges::count(prebound, "this") > 0;
  if (is_for_shacl && is_one_of(name, {"value", "path", "message", "failure"}))
    return "is read by SHACL under that name";
  return std::nullopt;
}

}  // namespace

std::optional<std::string> outside_use(const Document& document, const Cursor& cursor,
                                       std::string_view name) {
  if (auto use = use_by_convention(cursor, name)) return use;
  if (places_after("?$", name, cursor.written).size() >
      places_after("?$", name, cursor.text).size())
    return "also stands in a part of the template that is not read";
  const DocumentQuery& query = *cursor.query;
  if (!query.start) return std::nullopt;

  const LineIndex& lines = document.lines();
  const auto size = static_cast<std::uint32_t>(cursor.text.size());
  const std::vector<std::uint32_t> with_room = queries_with_room(document.path(), lines.text());
  const auto may_hold = [&](const DocumentQuery& outer, const DocumentQuery& inner) {
    return std::ranges::binary_search(with_room, outer.start.value_or(0)) &&
           can_be_subquery(inner.content.text());
  };
  // Text from anywhere may go into a hole, and a shape's message quotes its variables.
  const bool is_open = !query.content.escaped({0, size}, "") || !query.prebound.empty();
  for (const std::uint32_t at : places_after("?$", name, lines.text())) {
    const DocumentQuery* other = query_at(document, at);
    if (other == &query || query.in_query(at)) continue;
    const bool counts = other != nullptr ? may_hold(query, *other) || may_hold(*other, query)
                                         : is_open && !is_in_line_comment(lines, at);
    if (counts)
      return fmt::format("also stands on line {}, which may go with this query", lines.line_of(at));
  }
  for (const std::uint32_t at : places_after("\"'", name, lines.text())) {
    const bool is_whole = lines.text().substr(at + name.size()).starts_with(lines.text()[at - 1]);
    if (is_whole && query_at(document, at) == nullptr && !is_in_line_comment(lines, at))
      return fmt::format("is also named by the string on line {}", lines.line_of(at));
  }
  return std::nullopt;
}

}  // namespace sparqlens::engine
