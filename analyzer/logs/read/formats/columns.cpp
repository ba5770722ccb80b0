#include "analyzer/logs/read/formats/columns.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "analyzer/logs/read/line_reader.h"
#include "analyzer/logs/read/request.h"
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
bool narrow(std::vector<std::size_t>& indices, Test test) {
  if (std::ranges::none_of(indices, test)) return false;
  std::erase_if(indices, std::not_fn(test));
  return true;
}

/// A server may log one request twice, as its URL and its arguments.
bool disagree(const TableColumn& a, const TableColumn& b) {
  const bool may_be_copies = a.holds_requests() || b.holds_requests();
  return std::ranges::any_of(a.queries, [&](const auto& mine) {
    const auto theirs = b.queries.find(mine.first);
    return theirs != b.queries.end() && (!may_be_copies || theirs->second != mine.second);
  });
}

}  // namespace

void TableColumn::add(std::size_t record, std::string_view text,
                      const std::optional<std::string>& query) {
  if (query) queries[record] = std::hash<std::string>()(*query);
  if (!is_left_out(text)) ++(is_request(text) || is_access_line(text) ? requests : others);
}

bool is_left_out(std::string_view value) { return value == "-" || trimmed(value).empty(); }

bool is_message_name(std::string_view name) { return std::ranges::count(message_names, name) > 0; }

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

std::vector<std::size_t> choose_columns(std::span<const TableColumn> columns) {
  const auto count = [&](std::size_t at) { return columns[at].queries.size(); };
  std::vector<std::size_t> all;
  for (std::size_t at = 0; at < columns.size(); ++at) {
    if (!is_referer_name(columns[at].name)) all.push_back(at);
  }
  std::vector<std::size_t> best = all;
  std::size_t most = 0;
  for (const std::size_t at : all) most = std::max(most, count(at));
  const bool by_content = narrow(best, [&](std::size_t at) { return count(at) * 4 > most; });
  const bool by_name =
      narrow(best, [&](std::size_t at) { return is_query_name(columns[at].name); });
  if (!by_content && !by_name) return {};

  const auto has_rival = [&](std::size_t at) {
    return std::ranges::any_of(
        best, [&](auto other) { return at != other && disagree(columns[at], columns[other]); });
  };
  if ((!by_content && best.size() > 1) || std::ranges::any_of(best, has_rival)) {
    std::vector<TableColumn> rivals;
    rivals.reserve(best.size());
    for (const std::size_t at : best) rivals.push_back({columns[at].name});
    throw ReadError(fmt::format("the queries may be in any of {}; choose one with --column",
                                list_names(rivals)));
  }
  std::ranges::stable_sort(best, std::greater(), count);
  std::erase_if(all, [&](std::size_t at) {
    return count(at) == 0 || std::ranges::count(best, at) > 0 || has_rival(at);
  });
  best.insert(best.end(), all.begin(), all.end());
  return best;
}

std::string list_names(std::span<const TableColumn> columns) {
  constexpr std::size_t most_listed = 20;
  std::string out;
  for (const TableColumn& column : columns.first(std::min(columns.size(), most_listed))) {
    out += fmt::format("{}'{}'", out.empty() ? "" : ", ", column.name.substr(0, 40));
  }
  return columns.size() > most_listed ? out + ", ..." : out;
}

}  // namespace sparqlens::logs
