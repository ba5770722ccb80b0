#include "analyzer/logs/read/query_shape.h"

#include <algorithm>
#include <initializer_list>

#include "analyzer/logs/read/next_word.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::logs {
namespace {

/// The length of the IRI that the text starts with, or 1 for a mere "less than".
std::size_t iri_length(std::string_view text) {
  const std::size_t end = text.find_first_of("<>\"{}|^` \t\r\n", 1);
  return end != npos && text[end] == '>' ? end + 1 : 1;
}

std::size_t string_length(std::string_view text) {
  const bool is_long = text.starts_with("'''") || text.starts_with("\"\"\"");
  const std::string_view quote = text.substr(0, is_long ? 3 : 1);
  const std::size_t end = find_unescaped(text, quote, quote.size());
  return end == npos ? text.size() : end + quote.size();
}

bool starts_parameter(std::string_view after_ampersand) {
  const auto* end = std::ranges::find_if_not(after_ampersand, [](char c) {  //
    return is_word_character(c) || c == '-' || c == '.';
  });
  return end != after_ampersand.begin() && end != after_ampersand.end() && *end == '=';
}

class Outliner {
 public:
  explicit Outliner(std::string_view text) : text_(text) {}

  Outline run() {
    std::size_t at = 0;
    while (at < text_.size() && !(text_[at] == '&' && starts_parameter(text_.substr(at + 1)))) {
      at += std::min(step(text_.substr(at)), text_.size() - at);
    }
    outline_.end = at;
    outline_.is_complete = has_body_ && depth_ == 0;
    return outline_;
  }

 private:
  /// Takes in one token, and gives its length.
  std::size_t step(std::string_view rest) {
    switch (rest.front()) {
      case '"':
      case '\'': return string_length(rest);
      case '<': return iri_length(rest);
      case '#': return comment(rest.substr(0, comment_length(rest)));
      case '&': return rest.starts_with("&&") ? 2 : 1;
      case '\\': outline_.is_escaped |= starts_with_any(rest.substr(1), "nrt\""); return 2;
      case '?':
      case '$':
      case ':': return 1 + first_word(rest.substr(1)).size();
      case '{': has_body_ = true; [[fallthrough]];
      case '(': ++depth_; return 1;
      case '}':
      case ')': --depth_; return 1;
      default: return word(rest);
    }
  }

  std::size_t comment(std::string_view comment) {
    outline_.is_escaped |= contains(comment, "\\n") && !contains(text_, '\n');
    return comment.size();
  }

  std::size_t word(std::string_view rest) {
    const std::string_view word = first_word(rest);
    if (depth_ == 0 && !rest.substr(word.size()).starts_with(':')) {
      outline_.forms += is_form_keyword(word) ? 1 : 0;
      has_body_ |= needs_no_braces(word);
    }
    return std::max<std::size_t>(word.size(), 1);
  }

  std::string_view text_;
  Outline outline_;
  std::ptrdiff_t depth_ = 0;
  bool has_body_ = false;
};

}  // namespace

bool starts_like_query(std::string_view text) {
  text = after_comments(text);
  const std::string_view keyword = first_word(text);
  const std::string_view rest = after_comments(text.substr(keyword.size()));
  const auto followed_by = [&](std::string_view characters,
                               std::initializer_list<std::string_view> words) {
    return starts_with_any(rest, characters) || is_any_of(first_word(rest), words);
  };
  if (is_any_of(keyword, {"prefix", "define"})) {
    return starts_with_prefixed_name(rest) && !text.substr(keyword.size()).starts_with(':');
  }
  if (is_any_of(keyword, {"select"})) {
    return followed_by("?$*(",
                       {"distinct", "reduced", "count", "min", "max", "sum", "avg", "str"}) ||
           (starts_with_prefixed_name(rest) && contains(rest.substr(0, rest.find(' ')), '('));
  }
  if (is_any_of(keyword, {"describe"})) {
    return followed_by("<?$*", {}) || starts_with_prefixed_name(rest);
  }
  if (is_any_of(keyword, {"ask", "construct"})) return followed_by("{", {"where", "from"});
  if (is_any_of(keyword, {"insert", "delete"})) return followed_by("{", {"data", "where"});
  if (is_any_of(keyword, {"base", "load", "with"})) return followed_by("<", {"silent"});
  return is_any_of(keyword, {"clear", "drop", "create", "add", "move", "copy"}) &&
         followed_by("<", {"silent", "graph", "default", "named", "all"});
}

bool resembles_query(std::string_view text) {
  if (starts_like_query(text)) return true;
  if (text.find_first_of("{}") == npos || trimmed(text).starts_with("{\"")) return false;
  const auto starts_variable = [](char a, char b) { return a == '?' && is_word_character(b); };
  return contains(text, "<http") || std::ranges::adjacent_find(text, starts_variable) != text.end();
}

bool is_form_keyword(std::string_view word) {
  return is_any_of(word, {"select", "ask", "construct", "describe"});
}

bool is_mere_start(std::string_view text) {
  text = after_comments(text);
  const std::string_view word = first_word(text);
  return text.empty() ||
         (is_form_keyword(word) && after_comments(text.substr(word.size())).empty());
}

std::size_t find_query(std::string_view line) {
  constexpr std::size_t longest_lead = 1024;
  for (std::size_t at = 0; at < std::min(line.size(), longest_lead); ++at) {
    if (line[at] == '\\') {
      ++at;  // The `n` of an escaped line end is no part of the next word.
      continue;
    }
    if (!is_letter(line[at])) continue;
    const std::string_view rest = line.substr(at);
    // Not SQL, and not a sentence that begins with "ask where".
    if (starts_like_query(rest) &&
        (at == 0 || rest.find_first_of("{<?") != npos || rest.starts_with("DESCRIBE")))
      return at;
    at += first_word(rest).size();
  }
  return npos;
}

bool ends_in_mark_of_cut(std::string_view query) {
  // What is shorter is a sketch that someone has typed.
  constexpr std::size_t shortest = 60;
  if (query.size() < shortest) return false;
  const std::string_view end = trimmed(query.substr(query.size() - 16), " \t\r\n\"')]>");
  return end.ends_with("...") || end.ends_with("\u2026") || lowered(end).ends_with("truncated");
}

bool starts_like_modifier(std::string_view text) {
  return is_any_of(first_word(trimmed(text)),
                   {"where", "limit", "offset", "order", "group", "having", "values"});
}

bool is_mere_comment(std::string_view line) {
  return trimmed(line).starts_with('#') && !contains(line, '{');
}

Outline outline_of(std::string_view text) { return Outliner(text).run(); }

}  // namespace sparqlens::logs
