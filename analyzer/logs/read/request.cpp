#include "analyzer/logs/read/request.h"

#include <algorithm>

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
  return !starts_like_query(field) || !outline_of(field).is_complete;
}

/// A `query=` or an `update=` in a line.
class Parameter {
 public:
  Parameter(std::string_view line, std::size_t name, std::size_t value)
      : after_(line.substr(value)) {
    const std::size_t token = name == 0 ? 0 : line.find_last_of(token_ends, name - 1) + 1;
    before_ = line.substr(0, token);
    lead_ = line.substr(token, name - token);
  }

  std::optional<std::string> query(bool must_look_right) const {
    if (!lead_.empty() && !contains("?&;=:'[{(,", lead_.back())) return std::nullopt;
    if (is_in_referer()) return std::nullopt;
    std::string text = value();
    // Outside a URL, `query=` may be anything.
    must_look_right |= !lead_.ends_with('?') && !lead_.ends_with('&');
    if (must_look_right ? !starts_like_query(text) : trimmed(text).empty()) return std::nullopt;
    return text;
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
    if (!contains(text, ' ')) return url_decoded(text.substr(0, text.find('&')));
    // Either the client has not encoded it, or the server has decoded it.
    const std::string_view query = text.substr(0, outline_of(text).end);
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
      return field;
    }
    if (lead_.starts_with('\'') && word.ends_with('\'')) word.remove_suffix(1);
    return word;
  }

  /// The line up to the parameter's token; the token up to its name; the line from its value.
  std::string_view before_, lead_, after_;
};

std::optional<std::string> find_parameter(std::string_view line, std::string_view name,
                                          bool must_look_right) {
  std::size_t at = line.find(name);
  for (int tried = 0; at != npos && tried < most_candidates; ++tried) {
    const std::size_t value = at + name.size();
    if (auto query = Parameter(line, at, value).query(must_look_right)) return query;
    at = line.find(name, value);
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> query_in_request(std::string_view line) {
  if (auto query = find_parameter(line, "query=", false)) return query;
  return find_parameter(line, "update=", true);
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
  if (contains(query, '\\') && outline_of(query).is_escaped) query = unescaped(query);
  if (contains(query, '&')) query.resize(outline_of(query).end);
  return query;
}

}  // namespace sparqlens::logs
