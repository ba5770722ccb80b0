#include <algorithm>
#include <bit>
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

/// Of Java or Python.
bool starts_stack_trace(std::string_view line) {
  const std::string_view name = line.substr(0, line.find_first_of(": \t<{(?\""));
  return line.starts_with("\tat ") || line.starts_with("Caused by: ") ||
         line.starts_with("Traceback (") ||
         (contains(name, '.') && (name.ends_with("Exception") || name.ends_with("Error")));
}

/// The next line, unless it belongs to something else; that one is left unread.
std::optional<std::string_view> further_line(LineReader& lines, std::string_view other_start = {}) {
  const std::optional<std::string_view> line = lines.next();
  if (!line) return std::nullopt;
  const bool is_other = starts_message(*line) || starts_stack_trace(*line) || lines.is_at_break() ||
                        (!other_start.empty() && line->starts_with(other_start));
  if (!is_other) return line;
  lines.put_back(*line);
  return std::nullopt;
}

/// The query that begins with `start` and goes on up to the next message.
std::string with_further_lines(std::string_view start, LineReader& lines) {
  std::string query(start);
  while (const std::optional<std::string_view> line = further_line(lines))
    lines.extend(query, *line);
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
    std::string query = query_from(text.substr(text.find('=') + 1), lines);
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
  return with_further_lines("", lines);
}

/// The query that begins with `start`, after `lead` in its line. Any text may follow it; the lines
/// after its last are left unread.
std::string quoted_query(std::string_view lead, std::string_view start, LineReader& lines) {
  const bool is_in_braces = std::ranges::count(lead, '{') > std::ranges::count(lead, '}');
  if (contains(start, '\\') && outline_of(start).is_escaped) {
    const std::string plain = unescaped(start);
    return std::string(trimmed(plain.substr(0, query_length(plain, is_in_braces))));
  }
  // In a log without times, the next message may begin as this one did.
  const std::string alike(lead.size() >= 6 ? lead.substr(0, 6) : "");
  std::string text(start);
  bool is_whole = true;
  // Looking for the end at doubling intervals keeps the time linear.
  for (std::size_t count = 1;; ++count) {
    if (std::has_single_bit(count) && query_length(text, is_in_braces) < text.size()) break;
    const std::optional<std::string_view> line = further_line(lines, alike);
    if (!line) break;
    is_whole &= lines.extend(text, *line);
  }
  const std::size_t length = query_length(text, is_in_braces);
  const std::size_t line_end = text.find('\n', length);
  if (is_whole && line_end != npos) lines.put_back(std::string_view(text).substr(line_end + 1));
  return std::string(trimmed(std::string_view(text).substr(0, length)));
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

/// A whole query in a string, as JSON, logfmt and Python's `repr` write it.
std::optional<std::string> query_in_quotes(std::string_view line, std::size_t before) {
  constexpr int most_strings = 32;
  const auto next_quote = [&](std::size_t from) {
    return std::min(line.find('"', from), line.find('\'', from));
  };
  std::size_t open = next_quote(0);
  for (int tried = 0; open < before && tried < most_strings; ++tried) {
    const bool is_apostrophe = line[open] == '\'' && open > 0 && is_letter(line[open - 1]);
    std::size_t close = open;
    if (!is_apostrophe) {
      close = find_unescaped(line, line.substr(open, 1), open + 1);
      if (close == npos) break;
      std::string text = unescaped(line.substr(open + 1, close - open - 1));
      if (starts_like_query(text)) {
        const bool is_whole = line[open] == '"' || outline_of(text).is_complete;
        return is_whole ? std::optional(std::move(text)) : std::nullopt;
      }
    }
    open = next_quote(close + 1);
  }
  return std::nullopt;
}

/// Where a query may begin that only the next lines would show to be one: below "Incoming query:",
/// with a comment after such words, or with a keyword that ends the line.
std::size_t find_possible_query(std::string_view line) {
  const std::size_t comment = std::min(line.find('#'), line.size());
  const std::string_view lead = trimmed(line.substr(0, comment));
  const std::string_view word(std::find_if_not(lead.rbegin(), lead.rend(), is_letter).base(),
                              lead.end());
  const std::string_view rest = trimmed(lead.substr(0, lead.size() - word.size()));
  const bool is_set_off = rest.empty() || contains(":=[('\"", rest.back());
  if (is_form_keyword(word) && (is_set_off || word == to_upper(word))) {
    return static_cast<std::size_t>(word.begin() - line.begin());
  }
  if (!word.empty() || !is_set_off) return npos;
  const std::string words = lowered(lead);
  const bool announces = contains(words, "query") || contains(words, "sparql");
  return announces || (lead.empty() && comment < line.size()) ? comment : npos;
}

/// If there is none after all, the next lines are left unread.
std::optional<std::string> possible_query(std::string_view line, std::size_t at,
                                          LineReader& lines) {
  constexpr int most_lines = 200;
  const std::string lead(trimmed(line.substr(0, at)));
  const std::string first(line.substr(at));
  std::string text = first;
  bool is_query = false;
  for (int count = 0; count < most_lines && !is_query; ++count) {
    const std::optional<std::string_view> next = further_line(lines);
    if (!next || !lines.extend(text, *next)) break;
    if (trimmed(*next).starts_with('#')) continue;
    is_query = starts_like_query(text);
    if (!is_mere_start(text)) break;
  }
  if (text.size() > first.size()) lines.put_back(std::string_view(text).substr(first.size() + 1));
  return is_query ? std::optional(quoted_query(lead, first, lines)) : std::nullopt;
}

std::optional<std::string> any_query(std::string_view line, LineReader& lines,
                                     const Endpoints& endpoints) {
  if (is_access_line(line)) {
    if (std::optional<std::string> query = query_in_request(line, endpoints)) return query;
  }
  const std::size_t at = find_query(line);
  const std::string_view lead = trimmed(line.substr(0, at));
  const bool is_in_url = contains(lead, "?query=") || contains(lead, "&query=");
  if (!is_in_url) {
    if (std::optional<std::string> query = query_in_quotes(line, at)) return query;
  }
  if (at == npos || is_in_url) {
    if (std::optional<std::string> query = query_in_request(line, endpoints)) return query;
    if (std::optional<std::string> query = encoded_query(line)) return query;
  } else if (!lead.starts_with('#')) {
    return query_in_cell(quoted_query(lead, line.substr(at), lines));
  }
  const std::size_t start = find_possible_query(line);
  return start == npos ? std::nullopt : possible_query(line, start, lines);
}

}  // namespace

Reader fuseki_reader() { return each_message(FusekiQueries()); }

Reader qlever_reader() { return each_message(qlever_query); }

Reader message_reader(std::string_view sample) {
  return each_message([endpoints = Endpoints(sample)](std::string_view line, LineReader& lines) {
    return any_query(line, lines, endpoints);
  });
}

std::optional<std::string> query_in_message(std::string_view text) {
  LineReader lines(memory_bytes(text));
  while (const std::optional<std::string_view> line = lines.next_nonblank()) {
    if (std::optional<std::string> query = any_query(*line, lines, {})) return query;
  }
  return std::nullopt;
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
  line = line.substr(0, 64);
  for (std::size_t colon = line.find(':', 2); colon != npos; colon = line.find(':', colon + 1)) {
    if (starts_with_pattern(line.substr(colon - 2), "00:00:00")) {
      return line.substr(0, colon).find_first_of("\"'<{?#") == npos;
    }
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
