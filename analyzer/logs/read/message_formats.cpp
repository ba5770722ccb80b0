#include <algorithm>
#include <charconv>
#include <set>
#include <utility>

#include "analyzer/logs/read/query_shape.h"
#include "analyzer/logs/read/reader.h"
#include "analyzer/logs/read/request.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::logs {
namespace {

constexpr std::string_view qlever_announcement = "Processing the following SPARQL ";

/// In a pattern, 0 stands for any digit.
bool starts_with_pattern(std::string_view text, std::string_view pattern) {
  return std::ranges::equal(text.substr(0, pattern.size()), pattern, [](char c, char wanted) {
    return wanted == '0' ? is_digit(c) : c == wanted;
  });
}

/// The query that begins with `start` and goes on up to the next message.
std::string with_further_lines(std::string_view start, LineReader& lines) {
  std::string query(start);
  while (const std::optional<std::string_view> line = lines.next()) {
    if (starts_message(*line)) {
      lines.put_back(*line);
      break;
    }
    lines.extend(query, *line);
  }
  return std::string(trimmed(query));
}

/// What follows a whole query on further lines may be a stack trace or a banner.
std::string query_from(std::string_view first_line, LineReader& lines) {
  std::string start(trimmed(first_line));
  if (outline_of(start).is_complete) {
    const std::optional<std::string_view> next = lines.next();
    const bool goes_on = next && starts_like_modifier(*next);
    if (next) lines.put_back(*next);
    if (!goes_on) return start;
  }
  return with_further_lines(start, lines);
}

/// `query_in` takes the first line of a message, and reads on if it has to.
template <class QueryIn>
Reader each_message(QueryIn query_in) {
  return [query_in](LineReader& lines) mutable -> std::optional<Record> {
    const std::optional<std::string_view> line = lines.next_nonblank();
    if (!line) return std::nullopt;
    Record record{.line = lines.number()};
    record.query = query_in(*line, lines);
    return record;
  };
}

struct FusekiMessage {
  std::uint64_t request = 0;
  std::string_view text;
};

/// "... [12] Query = ..."
std::optional<FusekiMessage> fuseki_message(std::string_view line) {
  const std::string_view start = line.substr(0, 160);
  for (std::size_t at = start.find(" ["); at != npos; at = start.find(" [", at + 1)) {
    FusekiMessage message;
    const auto [end, error] = std::from_chars(start.begin() + at + 2, start.end(), message.request);
    message.text = {end, line.end()};
    if (error != std::errc() || !message.text.starts_with("] ")) continue;
    message.text.remove_prefix(2);
    return message;
  }
  return std::nullopt;
}

/// Fuseki logs a query in a URL twice. Only the URL has kept its line ends, which end comments.
class FusekiQueries {
 public:
  std::optional<std::string> operator()(std::string_view line, LineReader& lines) {
    const std::optional<FusekiMessage> message = fuseki_message(line);
    if (!message) return std::nullopt;
    const auto [request, text] = *message;
    if (is_request(text)) return from_url(request, text);
    if (!text.starts_with("Query =") && !text.starts_with("Update =")) return std::nullopt;
    std::string query = query_from(text.substr(text.find('=') + 1), lines);
    if (taken_from_url_.erase(request) > 0) return std::nullopt;
    return query;
  }

 private:
  std::optional<std::string> from_url(std::uint64_t request, std::string_view text) {
    constexpr std::size_t most_open_requests = 4096;
    // The numbers start again when the server does.
    taken_from_url_.erase(request);
    std::optional<std::string> query = query_in_request(text);
    if (!query) return std::nullopt;
    if (taken_from_url_.size() == most_open_requests) taken_from_url_.clear();
    taken_from_url_.insert(request);
    return query;
  }

  std::set<std::uint64_t> taken_from_url_;
};

std::optional<std::string> qlever_query(std::string_view line, LineReader& lines) {
  if (!contains(line, qlever_announcement)) return std::nullopt;
  return with_further_lines("", lines);
}

std::size_t find_query(std::string_view line) {
  constexpr std::size_t longest_lead = 1024;
  for (std::size_t at = 0; at < std::min(line.size(), longest_lead); ++at) {
    if (!is_letter(line[at])) continue;
    const std::string_view rest = line.substr(at);
    // Not SQL, and not a sentence that begins with "ask where".
    if (starts_like_query(rest) && (at == 0 || rest.find_first_of("{<?") != npos)) return at;
    at += first_word(rest).size();
  }
  return npos;
}

/// A word that is a URL-encoded query by itself.
std::optional<std::string> encoded_query(std::string_view line) {
  for (std::size_t at = line.find('%'); at != npos; at = line.find('%')) {
    const std::size_t start = line.find_last_of(" \t\"", at) + 1;
    const std::size_t end = std::min(line.find_first_of(" \t\"", at), line.size());
    std::string word = url_decoded(line.substr(start, end - start));
    if (starts_like_query(word)) return word;
    line.remove_prefix(end);
  }
  return std::nullopt;
}

/// The query below a message such as "Incoming query:".
std::optional<std::string> announced_query(std::string_view line, LineReader& lines) {
  if (!trimmed(line).ends_with(':') || !contains(lowered(line), "query")) return std::nullopt;
  std::string query = with_further_lines("", lines);
  if (!starts_like_query(query)) return std::nullopt;
  return query;
}

std::optional<std::string> any_query(std::string_view line, LineReader& lines) {
  const std::size_t at = find_query(line);
  const std::string_view lead = trimmed(line.substr(0, at));
  if (at == npos || contains(lead, "?query=") || contains(lead, "&query=")) {
    if (std::optional<std::string> query = query_in_request(line)) return query;
    if (std::optional<std::string> query = encoded_query(line)) return query;
    return announced_query(line, lines);
  }
  if (lead.ends_with('"')) {
    const std::size_t quote = line.rfind('"', at);
    if (std::optional<std::string> query = quoted_string(line.substr(quote))) return query;
  }
  return query_in_cell(query_from(line.substr(at), lines));
}

}  // namespace

Reader fuseki_reader() { return each_message(FusekiQueries()); }

Reader qlever_reader() { return each_message(qlever_query); }

Reader message_reader() { return each_message(any_query); }

bool starts_message(std::string_view line) {
  const std::string_view level = first_word(line.substr(line.starts_with('[') ? 1 : 0));
  if (level == "INFO" || level == "WARN" || level == "ERROR" || level == "DEBUG") return true;
  line = line.substr(0, 64);
  for (; !line.empty() && !contains("\"'<{?#", line.front()); line.remove_prefix(1)) {
    if (starts_with_pattern(line, "00:00:00")) return true;
  }
  return false;
}

bool is_fuseki_message(std::string_view line) {
  if (!starts_message(line)) return false;
  const std::optional<FusekiMessage> message = fuseki_message(line);
  if (!message) return contains(line, "Apache Jena Fuseki");
  return message->text.starts_with("Query =") ||
         contains({line.begin(), message->text.begin()}, "Fuseki");
}

bool is_qlever_message(std::string_view line) {
  return line.starts_with(qlever_announcement) ||
         (starts_message(line) &&
          (contains(line, qlever_announcement) || contains(line, "QLever Server")));
}

}  // namespace sparqlens::logs
