#include "analyzer/logs/read/columns.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "analyzer/logs/read/byte_source.h"
#include "analyzer/text/characters.h"

namespace sparqlens::logs {
namespace {

std::string simplified(std::string_view name) {
  std::string out;
  for (const char c : name) {
    if (is_letter(c) || is_digit(c) || (c & 0x80) != 0) out += to_lower(c);
  }
  return out;
}

/// Keeps those that pass the test, unless none does.
template <class Test>
bool narrow(std::vector<Column>& columns, Test test) {
  if (std::ranges::none_of(columns, test)) return false;
  std::erase_if(columns, [&](const Column& column) { return !test(column); });
  return true;
}

}  // namespace

bool is_query_name(std::string_view name) {
  constexpr std::string_view names[] = {"query",       "queries",         "sparql",
                                        "sparqlquery", "querysparql",     "querytext",
                                        "querystring", "anonymizedquery", "anonymisedquery"};
  return name.size() < 32 && !contains(name, '{') &&
         std::ranges::count(names, simplified(name)) > 0;
}

bool is_referer_name(std::string_view name) {
  const std::string simple = simplified(name);
  return contains(simple, "referer") || contains(simple, "referrer");
}

bool same_name(std::string_view a, std::string_view b) { return simplified(a) == simplified(b); }

std::optional<std::size_t> choose_column(std::span<const Column> columns) {
  std::vector<Column> left(columns.begin(), columns.end());
  std::erase_if(left, [](const Column& column) { return is_referer_name(column.name); });
  std::size_t most = 0;
  for (const Column& column : left) most = std::max(most, column.queries);
  const bool by_content = narrow(left, [&](const Column& each) { return each.queries * 4 > most; });
  const bool by_name = narrow(left, [](const Column& each) { return is_query_name(each.name); });
  if (!by_content && !by_name) return std::nullopt;
  if (left.size() > 1) {
    throw ReadError(
        fmt::format("the queries may be in any of {}; choose one with --column", list_names(left)));
  }
  return std::ranges::find_if(columns,
                              [&](const Column& each) {
                                return each.name == left[0].name && each.queries == left[0].queries;
                              }) -
         columns.begin();
}

std::string list_names(std::span<const Column> columns) {
  constexpr std::size_t most_listed = 20;
  std::string out;
  for (const Column& column : columns.first(std::min(columns.size(), most_listed))) {
    out += fmt::format("{}'{}'", out.empty() ? "" : ", ", column.name.substr(0, 40));
  }
  return columns.size() > most_listed ? out + ", ..." : out;
}

}  // namespace sparqlens::logs
