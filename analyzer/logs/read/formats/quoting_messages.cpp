// The messages of any server, which quote queries in no fixed way.
#include <algorithm>
#include <bit>
#include <utility>

#include "analyzer/logs/read/formats/messages.h"
#include "analyzer/logs/read/query_shape.h"
#include "analyzer/logs/read/request.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::logs {
namespace {

/// The query that begins with `start`, after `lead` in its line. Any text may follow it; the lines
/// after its last are left unread.
std::string quoted_query(std::string_view lead, std::string_view start, LineReader& lines) {
  const bool is_in_braces = std::ranges::count(lead, '{') > std::ranges::count(lead, '}');
  if (contains(start, '\\') && skeleton_of(start).is_escaped) {
    const std::string plain = unescaped(start);
    return std::string(trimmed(plain.substr(0, query_length(plain, is_in_braces))));
  }
  // In a log without times, the next message may begin as this one did.
  const std::string alike(lead.size() >= 6 ? lead.substr(0, 6) : "");
  std::string text(start);
  FurtherLines further(lead, start, lines);
  bool is_whole = true;
  // Looking for the end at doubling intervals keeps the time linear.
  for (std::size_t count = 1;; ++count) {
    if (std::has_single_bit(count) && query_length(text, is_in_braces) < text.size()) break;
    const std::optional<std::string_view> line = further.next(alike);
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
        // Quotes within it may not have been escaped.
        const bool is_whole = skeleton_of(text).is_complete ||
                              (line[open] == '"' && !contains(line.substr(close), '}'));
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
  FurtherLines further(lead, first, lines);
  bool is_query = false;
  for (int count = 0; count < most_lines && !is_query; ++count) {
    const std::optional<std::string_view> next = further.next();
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

}  // namespace sparqlens::logs
