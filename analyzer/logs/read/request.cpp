#include "analyzer/logs/read/request.h"

#include <algorithm>

#include "analyzer/logs/read/line_reader.h"
#include "analyzer/logs/read/query_shape.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::logs {
namespace {

/// Keeps the time for a line linear in its length.
constexpr int most_candidates = 16;
constexpr std::string_view token_ends = " \t\"";

bool is_method(std::string_view word) {
  return word == "GET" || word == "POST" || word == "HEAD" || word == "PUT" || word == "OPTIONS";
}

bool ends_with_method(std::string_view text) {
  text = trimmed(text);
  return is_method({std::find_if_not(text.rbegin(), text.rend(), is_letter).base(), text.end()});
}

bool is_absolute_url(std::string_view token) {
  return !token.starts_with('/') && contains(token.substr(0, token.find('?')), "://");
}

bool has_encoded_punctuation(std::string_view text) {
  for (std::size_t at = text.find('%'); at != npos; at = text.find('%', at + 1)) {
    const std::string digits = lowered(text.substr(at + 1, 2));
    if (digits == "7b" || digits == "3c" || digits == "3f") return true;
  }
  return false;
}

bool is_url_encoded(std::string_view field) {
  if (has_space(field) || !(contains(field, '%') || contains(field, '+'))) return false;
  // A plain query needs no space: `ASK{?s<p>+?o}`.
  return !starts_like_query(field) || !skeleton_of(field).is_complete;
}

/// Of a value that has been decoded once, in which a `+` has become a space.
bool is_still_encoded(std::string_view text) {
  return (has_encoded_punctuation(text) && text.find_first_of("{<") == npos) ||
         (contains(text, "%20") && is_url_encoded(text));
}

/// What follows `method` and a space, if that is a URL.
std::string_view target_after(std::string_view line, std::string_view method) {
  const std::size_t at = line.find(method);
  if (at == npos || at + method.size() == line.size()) return {};
  const std::string_view rest = line.substr(at + method.size() + 1);
  return rest.starts_with('/') || rest.starts_with("http") ? rest : std::string_view();
}

/// Empty if the text does not start with a URL.
std::string_view path_of(std::string_view url) {
  url = url.substr(0, url.find_first_of("? \t\""));
  const std::size_t host = url.find("://");
  return url.substr(std::min(url.find('/', host == npos ? 0 : host + 3), url.size()));
}

/// Of the request that a line records.
std::string_view request_path(std::string_view line) {
  for (const std::string_view method : {"GET", "POST"}) {
    const std::string_view target = target_after(line, method);
    if (!target.empty()) return path_of(target);
  }
  const std::size_t mark = line.find('?');
  return mark == npos ? "" : path_of(line.substr(line.find_last_of(token_ends, mark) + 1));
}

/// A `query=` or an `update=` in a line.
class Parameter {
 public:
  Parameter(std::string_view line, std::size_t name, std::size_t value)
      : line_(line), after_(line.substr(value)) {
    const std::size_t token = name == 0 ? 0 : line.find_last_of(token_ends, name - 1) + 1;
    before_ = line.substr(0, token);
    lead_ = line.substr(token, name - token);
  }

  std::optional<std::string> query(const Endpoints* endpoints) const {
    if (!lead_.empty() && !contains("?&;=:'[{(,", lead_.back())) return std::nullopt;
    if (is_in_referer()) return std::nullopt;
    std::string text = value();
    if (starts_like_query(text)) return text;
    // Outside a URL or a form, `query=` may be anything.
    const bool is_form = lead_.empty() && (before_.empty() || before_.ends_with('"'));
    const bool is_in_url = lead_.ends_with('?') || lead_.ends_with('&');
    if (endpoints == nullptr || !(is_in_url || is_form) || trimmed(text).empty()) return {};
    if (resembles_query(text)) return text;
    const std::string_view path = request_path(line_);
    if (path.empty() ? is_in_url : endpoints->has(path)) return text;
    return std::nullopt;
  }

 private:
  bool is_in_referer() const {
    if (!is_absolute_url(lead_) || ends_with_method(before_)) return false;
    const std::string_view label = before_.substr(std::max<std::size_t>(before_.size(), 14) - 14);
    if (contains(lowered(label), "refer") || lowered(lead_).starts_with("refer")) return true;
    // The request's own target has come already.
    for (const std::string_view sign : {" /", "\"/", "\t/", " HTTP/", "GET http", "POST http"}) {
      if (contains(before_, sign)) return true;
    }
    return false;
  }

  std::string value() const {
    if (std::optional<std::string> quoted = quoted_string(after_); quoted && !is_in_quotes()) {
      return is_url_encoded(*quoted) ? url_decoded(*quoted) : *std::move(quoted);
    }
    const std::string_view written = extent();
    const std::string plain = contains(written, '\\') ? unescaped(written) : std::string();
    const std::string_view text = plain.empty() ? written : plain;
    if (!contains(text, ' ')) {
      std::string once = url_decoded(text.substr(0, text.find('&')));
      // CloudFront encodes its fields anew. A request line is as the client sent it.
      const bool is_twice = !ends_with_method(before_) && is_still_encoded(once);
      return is_twice ? url_decoded(once, false) : once;
    }
    // Either the client has not encoded it, or the server has decoded it.
    const std::string_view query = text.substr(0, skeleton_of(text).end);
    return has_encoded_punctuation(query) ? url_decoded(query, false) : std::string(query);
  }

  bool is_in_quotes() const { return std::ranges::count(before_, '"') % 2 == 1; }

  std::string_view extent() const {
    if (ends_with_method(before_)) {
      if (const std::size_t end = after_.find(" HTTP/"); end != npos) return after_.substr(0, end);
    }
    std::string_view field = after_.substr(0, after_.find('\t'));
    if (is_in_quotes()) field = field.substr(0, find_unescaped(field, "\""));
    std::string_view word = field.substr(0, field.find(' '));
    if (word.size() < field.size() && !contains(word, '%') && !contains(word, '+') &&
        starts_like_query(field)) {
      const bool is_delimited = before_.empty() || is_in_quotes() || contains(line_, '\t');
      return is_delimited ? field : field.substr(0, query_length(field));
    }
    if (lead_.starts_with('\'') && word.ends_with('\'')) word.remove_suffix(1);
    return word;
  }

  std::string_view line_;
  /// The line up to the parameter's token; the token up to its name; the line from its value.
  std::string_view before_, lead_, after_;
};

/// Without `endpoints`, only a value that starts like a query counts.
std::optional<std::string> find_parameter(std::string_view line, std::string_view name,
                                          const Endpoints* endpoints) {
  std::size_t at = line.find(name);
  for (int tried = 0; at != npos && tried < most_candidates; ++tried) {
    const std::size_t value = at + name.size();
    if (auto query = Parameter(line, at, value).query(endpoints)) return query;
    at = line.find(name, value);
  }
  return std::nullopt;
}

/// The query that a POST request has as its whole body, in quotes or at the end of the line.
std::optional<std::string> direct_body(std::string_view line) {
  for (int tried = 0; tried < most_candidates; ++tried) {
    const std::size_t open = line.find('"');
    const std::string_view plain = line.substr(0, open);
    if (const std::size_t at = find_query(plain);
        at != npos && !plain.substr(0, at).ends_with("query=")) {
      std::string body = unescaped(line.substr(at));
      return body.substr(0, query_length(body));
    }
    if (open == npos) break;
    line.remove_prefix(open + 1);
    const std::size_t close = std::min(find_unescaped(line, "\""), line.size());
    std::string body = unescaped(line.substr(0, close));
    if (resembles_query(body) && !is_request(body)) {
      // A server may leave the quotes within it unescaped.
      const bool goes_on = close + 1 < line.size() && contains(line.substr(close), '}') &&
                           !skeleton_of(body).is_complete;
      if (!goes_on) return body;
      const std::string_view whole = line.substr(0, query_length(line));
      return skeleton_of(whole).is_escaped ? unescaped(whole) : std::string(whole);
    }
    line.remove_prefix(std::min(close + 1, line.size()));
  }
  return std::nullopt;
}

}  // namespace

Endpoints::Endpoints(std::string_view sample) {
  constexpr std::size_t sampled_lines = 20'000;
  for (const std::string& line : nonblank_lines(sample, sampled_lines)) {
    const std::string_view path = request_path(line);
    if (has(path) || !starts_like_query(query_in_request(line).value_or(""))) continue;
    paths_.emplace(path);
  }
}

Endpoints Endpoints::all() {
  Endpoints endpoints;
  endpoints.has_all_ = true;
  return endpoints;
}

bool Endpoints::has(std::string_view path) const {
  return has_all_ || paths_.contains(path) || contains(lowered(path), "sparql") ||
         contains(path, "/repositories/");
}

std::optional<std::string> query_in_request(std::string_view line, const Endpoints& endpoints) {
  const std::string_view posted = target_after(line, "POST");
  if (!posted.empty() && !contains(posted.substr(0, posted.find(' ')), "query=")) {
    if (auto query = direct_body(line)) return query;
  }
  if (auto query = find_parameter(line, "query=", &endpoints)) return query;
  return find_parameter(line, "update=", nullptr);
}

bool is_access_line(std::string_view line) {
  constexpr std::string_view version = " HTTP/";
  if (!long_text_contains(line, version)) return false;
  const std::string_view start = line.substr(0, std::min(line.find('?'), line.find(version)));
  return !starts_like_query(line) && (contains(start, " /") || contains(start, " http")) &&
         find_query(start) == npos;
}

bool is_post_to(const Endpoints& endpoints, std::string_view line) {
  const std::string_view target = target_after(line, "POST");
  return !target.empty() && endpoints.has(path_of(target));
}

bool is_request_cut_off(std::string_view line) {
  const std::string_view target = target_after(line, "\"GET");
  if (target.empty()) return false;
  const std::size_t end = find_unescaped(target, "\"");
  return end == npos || (target.substr(end).starts_with("\" 414 ") && !contains(target, " HTTP/"));
}

bool is_request(std::string_view field) {
  field = trimmed(field);
  const std::string_view word = first_word(field);
  const std::string_view rest = field.substr(word.size());
  if (is_method(word)) return rest.starts_with(" /") || rest.starts_with(" http");
  if (rest.starts_with("://") || field.starts_with('/')) return !has_space(field.substr(0, 8));
  const auto* name_end = std::ranges::find_if_not(field, [](char c) {  //
    return is_word_character(c) || c == '-' || c == '?' || c == '&';
  });
  return name_end != field.begin() && name_end != field.end() && *name_end == '=' &&
         !starts_like_query(field);
}

std::optional<std::string> query_in_field(std::string_view field) {
  if (is_request(field)) return query_in_request(field);
  const std::string_view inner = trimmed(field);
  if (is_url_encoded(inner)) return url_decoded(inner.substr(0, inner.find('&')));
  return std::string(field);
}

std::optional<std::string> query_in_cell(std::string_view cell) {
  const std::string_view inner = trimmed(cell);
  if (inner.empty()) return std::nullopt;
  if (is_request(inner) || is_url_encoded(inner)) return query_in_field(inner);
  std::string query(cell);
  if (contains(query, '\\') && skeleton_of(query).is_escaped) query = unescaped(query);
  if (contains(query, '&')) query.resize(skeleton_of(query).end);
  return query;
}

}  // namespace sparqlens::logs
