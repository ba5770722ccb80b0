#include "analyzer/logs/read/query_shape.h"

#include <algorithm>

#include "analyzer/text/escapes.h"
#include "analyzer/text/next_word.h"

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

class SkeletonReader {
 public:
  explicit SkeletonReader(std::string_view text) : text_(text) {}

  Skeleton run() {
    std::size_t at = 0;
    while (at < text_.size() && !(text_[at] == '&' && starts_parameter(text_.substr(at + 1)))) {
      at += std::min(step(text_.substr(at)), text_.size() - at);
    }
    skeleton_.end = at;
    skeleton_.is_complete = has_body_ && depth_ == 0;
    return skeleton_;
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
      case '\\': skeleton_.is_escaped |= starts_with_any(rest.substr(1), "nrt\""); return 2;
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
    skeleton_.is_escaped |= contains(comment, "\\n") && !contains(text_, '\n');
    return comment.size();
  }

  std::size_t word(std::string_view rest) {
    const std::string_view word = first_word(rest);
    if (depth_ == 0 && !rest.substr(word.size()).starts_with(':')) {
      skeleton_.forms += is_form_keyword(word) ? 1 : 0;
      has_body_ |= needs_no_braces(word);
    }
    return std::max<std::size_t>(word.size(), 1);
  }

  std::string_view text_;
  Skeleton skeleton_;
  std::ptrdiff_t depth_ = 0;
  bool has_body_ = false;
};

}  // namespace

bool is_form_keyword(std::string_view word) {
  return is_among(word, "select ask construct describe");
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
  return is_among(first_word(trimmed(text)), "where limit offset order group having values");
}

bool is_mere_comment(std::string_view line) {
  return trimmed(line).starts_with('#') && !contains(line, '{');
}

Skeleton skeleton_of(std::string_view text) { return SkeletonReader(text).run(); }

}  // namespace sparqlens::logs
