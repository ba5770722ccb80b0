#include <algorithm>
#include <charconv>
#include <set>

#include "analyzer/logs/read/formats/messages.h"
#include "analyzer/logs/read/query_shape.h"
#include "analyzer/logs/read/reader.h"
#include "analyzer/logs/read/request.h"
#include "analyzer/text/characters.h"

namespace sparqlens::logs {
namespace {

constexpr std::string_view qlever_announcement = "Processing the following SPARQL ";

/// Of Java or Python.
bool starts_stack_trace(std::string_view line) {
  const std::string_view name = line.substr(0, line.find_first_of(": \t<{(?\""));
  return line.starts_with("\tat ") || line.starts_with("Caused by: ") ||
         line.starts_with("Traceback (") ||
         (contains(name, '.') && (name.ends_with("Exception") || name.ends_with("Error")));
}

/// Where a time of day begins near the start, before anything that would make it part of a query.
std::size_t find_time(std::string_view line) {
  line = line.substr(0, 64);
  for (std::size_t colon = line.find(':', 2); colon != npos; colon = line.find(':', colon + 1)) {
    if (starts_with_pattern(line.substr(colon - 2), "00:00:00"))
      return line.substr(0, colon).find_first_of("\"'<{?#") == npos ? colon - 2 : npos;
  }
  return npos;
}

/// The line up to the seconds of its time and the sign after them, with one sign for each word and
/// number.
std::string shape_of_time(std::string_view line) {
  const std::size_t time = find_time(line);
  std::string shape;
  for (const char c : time == npos ? "" : line.substr(0, time + 9)) {
    const char kind = is_digit(c) ? '0' : is_letter(c) ? 'a' : c;
    if (!shape.ends_with(kind)) shape += kind;
  }
  return shape;
}

/// `ex:2020-01-01T10:00:00`
bool has_time_in_name(std::string_view line) {
  const std::size_t time = find_time(line);
  if (time == npos) return false;
  const std::string_view word = line.substr(0, time).substr(line.find_last_of(" \t", time) + 1);
  const std::string_view prefix = first_word(word);
  return word.substr(prefix.size()).starts_with(':') && (prefix.empty() || is_lower(prefix[0]));
}

/// The query that begins in a line at `start` and goes on up to the next message.
std::string with_further_lines(std::string_view line, std::size_t start, LineReader& lines) {
  std::string query(trimmed(line.substr(start)));
  FurtherLines further(line.substr(0, start), query, lines);
  while (const std::optional<std::string_view> next = further.next()) lines.extend(query, *next);
  return std::string(trimmed(query));
}

/// What follows a whole query on further lines may be a stack trace or a banner.
std::string query_from(const std::string& line, std::size_t start, LineReader& lines) {
  const std::string_view first = trimmed(std::string_view(line).substr(start));
  if (skeleton_of(first).is_complete) {
    const std::optional<std::string_view> next = lines.next();
    const bool goes_on = next && starts_like_modifier(*next);
    if (next) lines.put_back(*next);
    if (!goes_on) return std::string(first);
  }
  return with_further_lines(line, start, lines);
}

struct FusekiMessage {
  std::uint64_t request = 0;
  std::string_view text;
};

/// "... [12] Query = ..."
std::optional<FusekiMessage> fuseki_message(std::string_view line) {
  const std::string_view start = line.substr(0, 160);
  for (std::size_t at = start.find('['); at != npos; at = start.find('[', at + 1)) {
    if (at > 0 && start[at - 1] != ' ') continue;
    FusekiMessage message;
    const auto [end, error] = std::from_chars(start.begin() + at + 1, start.end(), message.request);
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
    std::string query =
        query_from(std::string(line), line.size() - text.size() + text.find('=') + 1, lines);
    if (taken_from_url_.erase(request) > 0) return std::nullopt;
    return query;
  }

 private:
  std::optional<std::string> from_url(std::uint64_t request, std::string_view text) {
    constexpr std::size_t most_open_requests = 4096;
    // The numbers start again when the server does.
    taken_from_url_.erase(request);
    std::optional<std::string> query = query_in_request(text, Endpoints::all());
    if (!query) return std::nullopt;
    if (taken_from_url_.size() == most_open_requests) taken_from_url_.clear();
    taken_from_url_.insert(request);
    return query;
  }

  std::set<std::uint64_t> taken_from_url_;
};

std::optional<std::string> qlever_query(std::string_view line, LineReader& lines) {
  if (!contains(line, qlever_announcement)) return std::nullopt;
  return with_further_lines(line, line.size(), lines);
}

}  // namespace

Reader fuseki_reader() { return each_message(FusekiQueries()); }

Reader qlever_reader() { return each_message(qlever_query); }

FurtherLines::FurtherLines(std::string_view lead, std::string_view start, LineReader& lines)
    : lines_(lines), time_shape_(shape_of_time(lead)) {
  follow_strings(start);
}

std::optional<std::string_view> FurtherLines::next(std::string_view other_start) {
  const std::optional<std::string_view> line = lines_.next();
  if (!line) return std::nullopt;
  if (lines_.is_at_break() || starts_other(*line) ||
      (!other_start.empty() && line->starts_with(other_start))) {
    lines_.put_back(*line);
    return std::nullopt;
  }
  follow_strings(*line);
  return line;
}

bool FurtherLines::starts_other(std::string_view line) const {
  if (!starts_message(line) && !starts_stack_trace(line)) return false;
  if (time_shape_.empty() || shape_of_time(line) == time_shape_) return true;
  return open_quotes_.empty() && !has_time_in_name(line);
}

void FurtherLines::follow_strings(std::string_view line) {
  constexpr std::string_view doubles = R"(""")", singles = "'''";
  while (true) {
    const std::size_t at = open_quotes_.empty() ? std::min(line.find(doubles), line.find(singles))
                                                : line.find(open_quotes_);
    if (at == npos) return;
    open_quotes_ = !open_quotes_.empty() ? "" : line[at] == '"' ? doubles : singles;
    line.remove_prefix(at + doubles.size());
  }
}

bool starts_with_pattern(std::string_view text, std::string_view pattern) {
  return std::ranges::equal(text.substr(0, pattern.size()), pattern, [](char c, char wanted) {
    return wanted == '0' ? is_digit(c) : c == wanted;
  });
}

bool starts_message(std::string_view line) {
  const std::string_view level = first_word(line.substr(line.starts_with('[') ? 1 : 0));
  constexpr std::string_view levels[] = {"INFO",  "WARN",  "WARNING", "ERROR",
                                         "DEBUG", "TRACE", "SEVERE",  "FATAL"};
  if (std::ranges::count(levels, level) > 0) return true;
  if (line.starts_with('[') && fuseki_message(line.substr(0, 24))) return true;
  return find_time(line) != npos;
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
